import { Group, SimpleGrid, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Ranged } from '../../electron/contract/ranged-numbers.ts';
import { STEERING_RANGES, type SteeringSetup } from '../../electron/contract/steering-settings.ts';
import { NumberField } from '../components/index.ts';
import { MeasuredMuMenu } from '../friction/measured-mu-menu.tsx';
import type { KeyOf } from '../i18n/define-strings.ts';
import { useSettingStrings } from './setting-strings.ts';
import { useSetupChange } from './use-setup.ts';

type Ranges = typeof STEERING_RANGES;
type SettingName = { [Key in keyof Ranges]: keyof Ranges[Key] }[keyof Ranges];
type Label = KeyOf<typeof useSettingStrings>;

interface Display {
  unit?: string;
  step: number;
  /** Shown units per SI unit. */
  factor?: number;
}

const SECONDS = { unit: 's', step: 0.05 };
const METRES = { unit: 'm', step: 0.1 };
const DISTANCE = { unit: 'm', step: 1 };
const SPEED = { unit: 'km/h', step: 5, factor: 3.6 };
const FRICTION = { step: 0.05 };
const DECELERATION = { unit: 'm/s²', step: 0.5 };
const STIFFNESS = { unit: 'kN/rad', step: 5, factor: 0.001 };

const DISPLAYS: Record<SettingName, Display> = {
  ...{ speed: SPEED, tunedFrom: SPEED, tunedTo: SPEED, friction: FRICTION, patchFriction: FRICTION },
  ...{ previewTime: SECONDS, ordinaryPreview: SECONDS, expertPreview: SECONDS, emergencyPreview: SECONDS },
  ...{ steeringReactionTime: SECONDS, brakeDeadTime: SECONDS, secondBrakeDeadTime: SECONDS, brakeLag: SECONDS },
  ...{ yawLag: SECONDS, horizon: SECONDS, deadTime: SECONDS, patchDuration: SECONDS },
  ...{ width: METRES, reach: METRES, margin: METRES, roadHalfWidth: METRES, frontAxle: METRES, rearAxle: METRES },
  ...{ length: DISTANCE, distance: DISTANCE, returnLength: DISTANCE, radius: DISTANCE },
  ...{ maxDeceleration: DECELERATION, emergencyDeceleration: DECELERATION },
  ...{ frontStiffness: STIFFNESS, rearStiffness: STIFFNESS },
  mass: { unit: 'kg', step: 50 },
  yawInertia: { unit: 'kg·m²', step: 100 },
  steeringRatio: { step: 0.5 },
  effort: { step: 0.005 },
  maxSteeringAngle: { unit: '°', step: 10, factor: 180 / Math.PI },
  maxSteeringRate: { unit: '°/s', step: 50, factor: 180 / Math.PI },
};

interface SettingFieldsProps<Key extends keyof Ranges> {
  setup: SteeringSetup;
  group: Key;
  heading: Label;
  /** By default, the whole group. */
  names?: readonly (keyof Ranges[Key] & SettingName)[];
  labels?: Partial<Record<SettingName, Label>>;
  columns?: number;
}

export function SettingFields<Key extends keyof Ranges>(props: SettingFieldsProps<Key>): ReactNode {
  const { setup, group, heading, labels = {}, columns = 2 } = props;
  const t = useSettingStrings();
  const change = useSetupChange(setup);
  const ranges: Record<string, Ranged> = STEERING_RANGES[group];
  const values: Record<string, number> = setup[group];
  const names: readonly SettingName[] = props.names ?? (Object.keys(ranges) as SettingName[]);

  function field(name: SettingName): ReactNode {
    const { unit, step, factor = 1 } = DISPLAYS[name];
    const [, least, most] = ranges[name];
    // A limit typed in shown units can round to just outside itself in SI.
    const set = (value: number): void =>
      change({ [group]: { ...values, [name]: Math.min(most, Math.max(least, value)) } });
    return (
      <Group key={name} gap={4} wrap="nowrap" align="flex-end">
        <NumberField
          flex={1}
          label={t(labels[name] ?? name)}
          {...{ unit, step }}
          min={least * factor}
          max={most * factor}
          value={values[name] * factor}
          onChange={(value) => set(value / factor)}
        />
        {DISPLAYS[name] === FRICTION && <MeasuredMuMenu onPick={set} />}
      </Group>
    );
  }

  return (
    <div role="group" aria-label={t(heading)}>
      <Text size="sm" fw={600} mb={2}>
        {t(heading)}
      </Text>
      <SimpleGrid cols={columns} spacing={8} verticalSpacing={4}>
        {names.map(field)}
      </SimpleGrid>
    </div>
  );
}
