import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { FOLLOWING_FIELDS, followingSettingsSchema } from '../../electron/contract/following.ts';
import { SettingFields, SettingsPopover } from '../components/index.ts';
import { useCall, useCommand } from '../data/index.ts';
import { useStrings } from './strings.ts';

export function SettingsButton(): ReactNode {
  const t = useStrings();
  const settings = useCall('following.settings', {}).data;
  const save = useCommand('following.saveSettings');
  return (
    <SettingsPopover label={t('settings')} width={400}>
      <SimpleGrid cols={2} spacing="xs">
        {settings && (
          <SettingFields
            settings={FOLLOWING_FIELDS}
            schema={followingSettingsSchema}
            values={settings}
            onChange={(changed) => void save.run({ ...settings, ...changed })}
          />
        )}
      </SimpleGrid>
    </SettingsPopover>
  );
}
