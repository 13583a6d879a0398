import { Button, Popover, SimpleGrid } from '@mantine/core';
import { IconAdjustmentsHorizontal } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { FOLLOWING_RANGES, type FollowingSettings } from '../../electron/contract/following.ts';
import { NumberField } from '../components/index.ts';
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
    <Popover position="bottom-end" width={400} shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button variant="default" leftSection={<IconAdjustmentsHorizontal size={15} aria-hidden />}>
          {t('settings')}
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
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
      </Popover.Dropdown>
    </Popover>
  );
}
