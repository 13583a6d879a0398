import { Button, Group, NativeSelect, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import {
  DEFAULT_FRICTION_SETTINGS,
  lockMethodSchema,
  type FrictionSettings,
} from '../../electron/contract/friction-model.ts';
import { NumberField, SettingsPopover } from '../components/index.ts';
import { useCall, useCommand } from '../data/index.ts';
import { useStrings } from './strings.ts';

/** Each with the unit that it is shown in, how many of those make the stored one, and its limits as shown. */
const FIELDS = [
  ['stretchLength', 'm', 1, 1, 10_000],
  ['nominalLoad', 'N', 1, 10, 100_000],
  ['loadTolerance', '%', 100, 1, 100],
  ['standstillSpeed', 'km/h', 3.6, 0.4, 72],
  ['joinRadius', 'm', 1, 1, 1000],
  ['joinWindow', 's', 1, 0.1, 86_400],
] as const;
const TERMS = ['constantTerm', 'linearTerm', 'squareTerm'] as const;

function useSettings(): [FrictionSettings | undefined, (change: Partial<FrictionSettings>) => void] {
  const settings = useCall('friction.settings', {}).data;
  const save = useCommand('friction.saveSettings');
  return [settings, (change) => void save.run({ ...settings, ...change })];
}

function replaced(three: [number, number, number], index: number, value: number): [number, number, number] {
  const next: [number, number, number] = [...three];
  next[index] = value;
  return next;
}

export function LockMethodSelect(): ReactNode {
  const t = useStrings();
  const [settings, change] = useSettings();
  return (
    <NativeSelect
      label={t('lockMethod')}
      miw={200}
      data={lockMethodSchema.options.map((value) => ({ value, label: t(value) }))}
      value={settings?.lockMethod ?? DEFAULT_FRICTION_SETTINGS.lockMethod}
      disabled={!settings}
      onChange={(event) => change({ lockMethod: lockMethodSchema.parse(event.currentTarget.value) })}
    />
  );
}

export function SettingsButton(): ReactNode {
  const t = useStrings();
  const [settings, change] = useSettings();
  if (!settings) return null;
  const { slips, lockRegression } = settings;
  return (
    <SettingsPopover label={t('settings')} width={520}>
      <SimpleGrid cols={3} spacing="xs">
        {FIELDS.map(([name, unit, factor, min, max]) => (
          <NumberField
            key={name}
            label={t(name)}
            {...{ unit, min, max }}
            value={settings[name] * factor}
            onChange={(value) => change({ [name]: value / factor })}
          />
        ))}
        {slips.map((slip, tyre) => (
          <NumberField
            key={tyre}
            label={t('tyreSlip', { number: tyre + 1 })}
            unit="%"
            min={Math.round((slips[tyre - 1] ?? 0) * 100) + 1}
            max={Math.round((slips[tyre + 1] ?? 0.51) * 100) - 1}
            step={0.5}
            value={slip * 100}
            onChange={(value) => change({ slips: replaced(slips, tyre, value / 100) })}
          />
        ))}
        {TERMS.map((term, power) => (
          <NumberField
            key={term}
            label={t(term)}
            step={0.1}
            value={lockRegression[power]}
            onChange={(value) => change({ lockRegression: replaced(lockRegression, power, value) })}
          />
        ))}
      </SimpleGrid>
      <Group justify="space-between" align="flex-end" mt="xs">
        <LockMethodSelect />
        <Button variant="default" onClick={() => change(DEFAULT_FRICTION_SETTINGS)}>
          {t('restore')}
        </Button>
      </Group>
    </SettingsPopover>
  );
}
