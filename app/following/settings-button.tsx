import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { FOLLOWING_RANGES, type FollowingSettings } from '../../electron/contract/following.ts';
import { NumberField, SettingsPopover } from '../components/index.ts';
import { useCall, useCommand } from '../data/index.ts';
import { useStrings } from './strings.ts';

const UNITS: Record<keyof FollowingSettings, string | undefined> = {
  a: undefined,
  b: undefined,
  restGap: 'm',
  headway: 's',
  band: '1/s',
  carLength: 'm',
  hardBraking: 'm/s²',
};

export function SettingsButton(): ReactNode {
  const t = useStrings();
  const settings = useCall('following.settings', {}).data;
  const save = useCommand('following.saveSettings');
  return (
    <SettingsPopover label={t('settings')} width={400}>
      <SimpleGrid cols={2} spacing="xs">
        {settings &&
          (Object.keys(UNITS) as (keyof FollowingSettings)[]).map((name) => {
            const [, min, max] = FOLLOWING_RANGES[name];
            return (
              <NumberField
                key={name}
                label={t(name)}
                unit={UNITS[name]}
                {...{ min, max }}
                step={0.1}
                value={settings[name]}
                onChange={(value) => void save.run({ ...settings, [name]: value })}
              />
            );
          })}
      </SimpleGrid>
    </SettingsPopover>
  );
}
