import type { ReactNode } from 'react';
import type { STEERING_FIELDS } from '../../electron/contract/steering-fields.ts';
import type { Scenario } from '../../electron/contract/steering-results.ts';
import { DEFAULT_STEERING_SETUP, type SteeringSetup } from '../../electron/contract/steering-settings.ts';
import { Note, Panel, PlainButton } from '../components/index.ts';
import { SettingGroup } from './setting-group.tsx';
import { useStrings } from './strings.ts';
import { useSetupChange } from './use-setup.ts';

export const FIELDS_WIDTH = 272;

type Name = keyof typeof STEERING_FIELDS;

export const COURSES = {
  laneChange: ['speed', 'friction', 'width', 'length'],
  obstacle: ['speed', 'friction', 'distance', 'reach', 'margin', 'returnLength'],
  curve: ['speed', 'friction', 'radius', 'roadHalfWidth', 'patchDuration', 'patchFriction'],
} satisfies Record<string, Name[]>;
const DRIVERS: Record<keyof typeof COURSES, Name[]> = {
  laneChange: ['ordinaryPreview', 'expertPreview'],
  obstacle: [
    'brakeDeadTime',
    'secondBrakeDeadTime',
    'brakeLag',
    'maxDeceleration',
    'steeringReactionTime',
    'maxSteeringRate',
    'previewTime',
  ],
  curve: ['previewTime', 'emergencyPreview'],
};

export function ScenarioFields({ scenario, setup }: { scenario: Scenario; setup: SteeringSetup }): ReactNode {
  const t = useStrings();
  const change = useSetupChange(setup);
  const group = scenario === 'lane-change' ? 'laneChange' : scenario;
  const adjusted = { brakeDeadTime: { label: t('firstBrakeDeadTime') } };
  return (
    <Panel scroll w={FIELDS_WIDTH}>
      <Note>{t(`${scenario}-help`)}</Note>
      <SettingGroup {...{ setup, group }} heading="course" names={COURSES[group]} />
      <SettingGroup {...{ setup, group, adjusted }} heading="drivers" names={DRIVERS[group]} />
      <PlainButton mt={4} mr="auto" onClick={() => change({ [group]: DEFAULT_STEERING_SETUP[group] })}>
        {t('reset')}
      </PlainButton>
    </Panel>
  );
}
