import { Group, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import {
  DEFAULT_FRICTION_SETTINGS,
  FRICTION_FIELDS,
  frictionSettingsSchema,
  lockMethodSchema,
  type FrictionSettings,
} from '../../electron/contract/friction-model.ts';
import { Dropdown, NumberField, PlainButton, SettingFields, SettingsPopover } from '../components/index.ts';
import { useCall, useCommand } from '../data/index.ts';
import { useStrings } from './strings.ts';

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
    <Dropdown
      label={t('lockMethod')}
      miw={200}
      options={lockMethodSchema.options}
      labelOf={t}
      value={settings?.lockMethod ?? DEFAULT_FRICTION_SETTINGS.lockMethod}
      disabled={!settings}
      onChange={(lockMethod) => change({ lockMethod })}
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
        <SettingFields settings={FRICTION_FIELDS} schema={frictionSettingsSchema} values={settings} onChange={change} />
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
        <PlainButton onClick={() => change(DEFAULT_FRICTION_SETTINGS)}>{t('restore')}</PlainButton>
      </Group>
    </SettingsPopover>
  );
}
