import { SegmentedControl, SimpleGrid, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { ONSET_PRESETS, type OnsetSettings } from '../../electron/contract/brake-event.ts';
import { NumberField, SettingsPopover } from '../components/index.ts';
import { useCall, useCommand } from '../data/index.ts';
import { useStrings } from './strings.ts';

const PRESETS = ['ordinary', 'emergency'] as const;

export function OnsetSettingsButton(): ReactNode {
  const t = useStrings();
  const settings = useCall('braking.settings', {}).data;
  const save = useCommand('braking.saveSettings');
  if (!settings) return null;
  const { onset } = settings;
  const change = (changed: Partial<OnsetSettings>): void =>
    void save.run({ ...settings, onset: { ...onset, ...changed } });
  const field = (
    name: keyof OnsetSettings,
    unit: string,
    min: number,
    max: number,
    description?: string,
  ): ReactNode => (
    <NumberField
      label={t(name)}
      {...{ unit, min, max, description }}
      step={0.1}
      value={onset[name]}
      onChange={(value) => change({ [name]: value })}
    />
  );
  const preset = PRESETS.find(
    (name) => ONSET_PRESETS[name].trigger === onset.trigger && ONSET_PRESETS[name].start === onset.start,
  );
  return (
    <SettingsPopover label={t('detection')} width={500}>
      <Stack gap="xs">
        <Text size="xs">{t('onsetMeans')}</Text>
        <SegmentedControl
          aria-label={t('preset')}
          value={preset ?? ''}
          data={PRESETS.map((value) => ({ value, label: t(value) }))}
          onChange={(name) => change(ONSET_PRESETS[name === 'emergency' ? name : 'ordinary'])}
        />
        <SimpleGrid cols={2} spacing="xs">
          {field('trigger', 'm/s²', -12, Math.min(-0.1, onset.start), t('triggerMeans'))}
          {field('start', 'm/s²', onset.trigger, -0.01, t('startMeans'))}
          {field('minSpeedShed', 'm/s', 0, 50)}
          {field('smoothing', 's', 0.1, 5, t('smoothingMeans'))}
          {field('pedalBounce', 's', 0, 5)}
          {field('maxHole', 's', 0.01, 30)}
          {field('leadJump', 'm', 0.5, 100)}
          <NumberField
            label={t('band')}
            unit="dB"
            min={0}
            max={10}
            step={0.1}
            value={settings.band}
            onChange={(band) => void save.run({ ...settings, band })}
          />
        </SimpleGrid>
      </Stack>
    </SettingsPopover>
  );
}
