import { SimpleGrid, Text } from '@mantine/core';
import type { ComponentProps, ReactNode } from 'react';
import { STEERING_FIELDS } from '../../electron/contract/steering-fields.ts';
import { steeringSetupSchema, type SteeringSetup } from '../../electron/contract/steering-settings.ts';
import { SettingFields } from '../components/index.ts';
import { MeasuredMuMenu } from '../friction/measured-mu-menu.tsx';
import type { KeyOf } from '../i18n/index.ts';
import { useStrings } from './strings.ts';
import { useSetupChange } from './use-setup.ts';

interface SettingGroupProps extends Pick<ComponentProps<typeof SettingFields>, 'adjusted'> {
  setup: SteeringSetup;
  group: Exclude<keyof SteeringSetup, 'knownLength'>;
  heading: KeyOf<typeof useStrings>;
  /** By default, the whole group. */
  names?: readonly (keyof typeof STEERING_FIELDS)[];
  columns?: number;
}

export function SettingGroup({ setup, group, heading, names, adjusted, columns = 2 }: SettingGroupProps): ReactNode {
  const t = useStrings();
  const change = useSetupChange(setup);
  const schema = steeringSetupSchema.shape[group].unwrap();
  const values: Record<string, number> = setup[group];
  const set = (changed: Partial<typeof values>): void => change({ [group]: { ...values, ...changed } });
  const measuredMu = (name: string, onPick: (mu: number) => void): ReactNode =>
    ['friction', 'patchFriction'].includes(name) && <MeasuredMuMenu onPick={onPick} />;

  return (
    <div role="group" aria-label={t(heading)}>
      <Text size="sm" fw={600} mb={2}>
        {t(heading)}
      </Text>
      <SimpleGrid cols={columns} spacing={8} verticalSpacing={4}>
        <SettingFields<string>
          settings={STEERING_FIELDS}
          names={names ?? Object.keys(schema.shape)}
          {...{ schema, values, adjusted }}
          onChange={set}
          beside={measuredMu}
        />
      </SimpleGrid>
    </div>
  );
}
