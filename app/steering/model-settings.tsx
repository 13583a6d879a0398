import { Stack } from '@mantine/core';
import { IconCar } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { DEFAULT_STEERING_SETUP, type SteeringSetup } from '../../electron/contract/steering-settings.ts';
import { PlainButton, SettingsPopover, TickBox } from '../components/index.ts';
import { SettingGroup } from './setting-group.tsx';
import { useStrings } from './strings.ts';
import { useSetupChange } from './use-setup.ts';

/** The settings that every tab shares. */
export function ModelSettingsButton({ setup }: { setup: SteeringSetup }): ReactNode {
  const t = useStrings();
  const change = useSetupChange(setup);
  const { vehicle, control, logged, knownLength } = DEFAULT_STEERING_SETUP;
  return (
    <SettingsPopover label={t('carAndDriver')} icon={IconCar} width={560}>
      <Stack gap="sm">
        <SettingGroup setup={setup} group="vehicle" heading="vehicle" columns={3} />
        <SettingGroup setup={setup} group="control" heading="control" columns={3} />
        <SettingGroup setup={setup} group="logged" heading="fitting" columns={3} />
        <TickBox
          label={t('knownLength', { length: setup.laneChange.length })}
          checked={setup.knownLength}
          onChange={(on) => change({ knownLength: on })}
        />
        <PlainButton mr="auto" onClick={() => change({ vehicle, control, logged, knownLength })}>
          {t('reset')}
        </PlainButton>
      </Stack>
    </SettingsPopover>
  );
}
