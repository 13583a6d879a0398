import { Button, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Scenario } from '../../electron/contract/steering-results.ts';
import { DEFAULT_STEERING_SETUP, type SteeringSetup } from '../../electron/contract/steering-settings.ts';
import { Panel } from '../components/index.ts';
import { SettingFields } from './setting-fields.tsx';
import { useSettingStrings } from './setting-strings.ts';
import { useSetupChange } from './use-setup.ts';

export const FIELDS_WIDTH = 272;

export function ObstacleCourseFields({ setup }: { setup: SteeringSetup }): ReactNode {
  const names = ['speed', 'friction', 'distance', 'reach', 'margin', 'returnLength'] as const;
  return <SettingFields setup={setup} group="obstacle" heading="course" names={names} />;
}

export function ScenarioFields({ scenario, setup }: { scenario: Scenario; setup: SteeringSetup }): ReactNode {
  const t = useSettingStrings();
  const change = useSetupChange(setup);
  const group = scenario === 'lane-change' ? 'laneChange' : scenario;
  return (
    <Panel scroll w={FIELDS_WIDTH}>
      <Text size="xs" c="dimmed">
        {t(`${scenario}-help`)}
      </Text>
      {group === 'laneChange' && (
        <>
          <SettingFields {...{ setup, group }} heading="course" names={['speed', 'friction', 'width', 'length']} />
          <SettingFields {...{ setup, group }} heading="drivers" names={['ordinaryPreview', 'expertPreview']} />
        </>
      )}
      {group === 'obstacle' && (
        <>
          <ObstacleCourseFields setup={setup} />
          <SettingFields
            {...{ setup, group }}
            heading="drivers"
            names={[
              'brakeDeadTime',
              'secondBrakeDeadTime',
              'brakeLag',
              'maxDeceleration',
              'steeringReactionTime',
              'maxSteeringRate',
              'previewTime',
            ]}
            labels={{ brakeDeadTime: 'firstBrakeDeadTime' }}
          />
        </>
      )}
      {group === 'curve' && (
        <>
          <SettingFields
            {...{ setup, group }}
            heading="course"
            names={['speed', 'friction', 'radius', 'roadHalfWidth', 'patchDuration', 'patchFriction']}
          />
          <SettingFields {...{ setup, group }} heading="drivers" names={['previewTime', 'emergencyPreview']} />
        </>
      )}
      <Button variant="default" mt={4} mr="auto" onClick={() => change({ [group]: DEFAULT_STEERING_SETUP[group] })}>
        {t('reset')}
      </Button>
    </Panel>
  );
}
