import type { ReactNode } from 'react';
import type { Scenario } from '../../electron/contract/steering-results.ts';
import { DEFAULT_STEERING_SETUP, type SteeringSetup } from '../../electron/contract/steering-settings.ts';
import { Note, Panel, PlainButton } from '../components/index.ts';
import { SettingGroup } from './setting-group.tsx';
import { useStrings } from './strings.ts';
import { useSetupChange } from './use-setup.ts';

export const FIELDS_WIDTH = 272;

export function ObstacleCourseFields({ setup }: { setup: SteeringSetup }): ReactNode {
  const names = ['speed', 'friction', 'distance', 'reach', 'margin', 'returnLength'] as const;
  return <SettingGroup setup={setup} group="obstacle" heading="course" names={names} />;
}

export function ScenarioFields({ scenario, setup }: { scenario: Scenario; setup: SteeringSetup }): ReactNode {
  const t = useStrings();
  const change = useSetupChange(setup);
  const group = scenario === 'lane-change' ? 'laneChange' : scenario;
  return (
    <Panel scroll w={FIELDS_WIDTH}>
      <Note>{t(`${scenario}-help`)}</Note>
      {group === 'laneChange' && (
        <>
          <SettingGroup {...{ setup, group }} heading="course" names={['speed', 'friction', 'width', 'length']} />
          <SettingGroup {...{ setup, group }} heading="drivers" names={['ordinaryPreview', 'expertPreview']} />
        </>
      )}
      {group === 'obstacle' && (
        <>
          <ObstacleCourseFields setup={setup} />
          <SettingGroup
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
            adjusted={{ brakeDeadTime: { label: t('firstBrakeDeadTime') } }}
          />
        </>
      )}
      {group === 'curve' && (
        <>
          <SettingGroup
            {...{ setup, group }}
            heading="course"
            names={['speed', 'friction', 'radius', 'roadHalfWidth', 'patchDuration', 'patchFriction']}
          />
          <SettingGroup {...{ setup, group }} heading="drivers" names={['previewTime', 'emergencyPreview']} />
        </>
      )}
      <PlainButton mt={4} mr="auto" onClick={() => change({ [group]: DEFAULT_STEERING_SETUP[group] })}>
        {t('reset')}
      </PlainButton>
    </Panel>
  );
}
