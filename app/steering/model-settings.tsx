import { Button, Checkbox, Stack } from '@mantine/core';
import { IconCar } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { DEFAULT_STEERING_SETUP, type SteeringSetup } from '../../electron/contract/steering-settings.ts';
import { SettingsPopover } from '../components/index.ts';
import { SettingFields } from './setting-fields.tsx';
import { useSettingStrings } from './setting-strings.ts';
import { useSetupChange } from './use-setup.ts';

/** The settings that every tab shares. */
export function ModelSettingsButton({ setup }: { setup: SteeringSetup }): ReactNode {
  const t = useSettingStrings();
  const change = useSetupChange(setup);
  const { vehicle, control, logged, knownLength } = DEFAULT_STEERING_SETUP;
  return (
    <SettingsPopover label={t('carAndDriver')} icon={IconCar} width={560}>
      <Stack gap="sm">
        <SettingFields setup={setup} group="vehicle" heading="vehicle" columns={3} />
        <SettingFields setup={setup} group="control" heading="control" columns={3} />
        <SettingFields setup={setup} group="logged" heading="fitting" columns={3} />
        <Checkbox
          label={t('knownLength', { length: setup.laneChange.length })}
          checked={setup.knownLength}
          onChange={(event) => change({ knownLength: event.currentTarget.checked })}
        />
        <Button variant="default" mr="auto" onClick={() => change({ vehicle, control, logged, knownLength })}>
          {t('reset')}
        </Button>
      </Stack>
    </SettingsPopover>
  );
}
