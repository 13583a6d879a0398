import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { FOLLOWING_FIELDS, FOLLOWING_RANGES, type FollowingSettings } from '../../electron/contract/following.ts';
import { NumberField, SettingsPopover } from '../components/index.ts';
import { useCall, useCommand } from '../data/index.ts';
import { useStrings } from './strings.ts';

export function SettingsButton(): ReactNode {
  const t = useStrings();
  const settings = useCall('following.settings', {}).data;
  const save = useCommand('following.saveSettings');
  return (
    <SettingsPopover label={t('settings')} width={400}>
      <SimpleGrid cols={2} spacing="xs">
        {settings &&
          (Object.keys(FOLLOWING_FIELDS) as (keyof FollowingSettings)[]).map((name) => {
            const [, min, max] = FOLLOWING_RANGES[name];
            const [en, ja, unit] = FOLLOWING_FIELDS[name];
            return (
              <NumberField
                key={name}
                label={t(en, ja)}
                {...{ min, max, unit }}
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
