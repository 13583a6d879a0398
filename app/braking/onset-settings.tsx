import { SimpleGrid, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import {
  brakingSettingsSchema,
  ONSET_PRESETS,
  onsetSettingsSchema,
  type BrakingSettings,
  type OnsetSettings,
} from '../../electron/contract/brake-event.ts';
import { LINE_FIELDS, ONSET_FIELDS } from '../../electron/contract/onset-fields.ts';
import { Segments, SettingFields, SettingsPopover, type NumberFieldProps } from '../components/index.ts';
import { useCall, useCommand } from '../data/index.ts';
import { useStrings } from './strings.ts';

const PRESETS = ['ordinary', 'emergency'] as const;

export function OnsetSettingsButton(): ReactNode {
  const t = useStrings();
  const settings = useCall('braking.settings', {}).data;
  const save = useCommand('braking.saveSettings');
  if (!settings) return null;
  const { onset } = settings;
  const saveChange = (changed: Partial<BrakingSettings>): void => void save.run({ ...settings, ...changed });
  const change = (changed: Partial<OnsetSettings>): void => saveChange({ onset: { ...onset, ...changed } });
  const adjusted: Partial<Record<keyof OnsetSettings, Partial<NumberFieldProps>>> = {
    trigger: { max: Math.min(-0.1, onset.start), description: t(ONSET_FIELDS.trigger.means) },
    start: { min: onset.trigger, description: t(ONSET_FIELDS.start.means) },
    smoothing: { description: t(ONSET_FIELDS.smoothing.means) },
  };
  const preset = PRESETS.find(
    (name) => ONSET_PRESETS[name].trigger === onset.trigger && ONSET_PRESETS[name].start === onset.start,
  );
  return (
    <SettingsPopover label={t('detection')} width={500}>
      <Stack gap="xs">
        <Text size="xs">{t('onsetMeans')}</Text>
        <Segments
          label={t('preset')}
          options={PRESETS}
          labelOf={t}
          value={preset ?? null}
          onChange={(name) => change(ONSET_PRESETS[name])}
        />
        <SimpleGrid cols={2} spacing="xs">
          <SettingFields
            settings={ONSET_FIELDS}
            schema={onsetSettingsSchema}
            values={onset}
            onChange={change}
            adjusted={adjusted}
          />
          <SettingFields
            settings={LINE_FIELDS}
            schema={brakingSettingsSchema}
            values={settings}
            onChange={saveChange}
          />
        </SimpleGrid>
      </Stack>
    </SettingsPopover>
  );
}
