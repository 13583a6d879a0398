import { Flex } from '@mantine/core';
import type { ReactNode } from 'react';
import { DEGREES } from '../../electron/contract/steering-fields.ts';
import type { Scenario, SimulatedDrive } from '../../electron/contract/steering-results.ts';
import type { SteeringSetup } from '../../electron/contract/steering-settings.ts';
import { DataTable, Panel, type Column } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { kmh } from '../i18n/index.ts';
import { DriveReplay } from './drive-replay.tsx';
import { useEndingColumns } from './outcome-label.tsx';
import { ScenarioFields } from './scenario-fields.tsx';
import { useStrings } from './strings.ts';

function DrivesTable({ scenario, drives }: { scenario: Scenario; drives: SimulatedDrive[] }): ReactNode {
  const t = useStrings();
  const [outcome, clearance] = useEndingColumns();
  const obstacleColumns: Column<SimulatedDrive>[] = [
    clearance,
    { label: t('speedThere'), unit: 'km/h', digits: 1, value: (drive) => kmh(drive.speedAtObstacle) },
  ];
  const columns: Column<SimulatedDrive>[] = [
    { label: t(scenario === 'curve' ? 'preview' : 'driver'), value: (drive) => t(drive.driver) },
    outcome,
    ...(scenario === 'obstacle' ? obstacleColumns : []),
    {
      label: t('steeringStart'),
      unit: 's',
      digits: 2,
      description: t('steeringStartHelp'),
      value: (drive) => drive.steeringStart,
    },
    { label: t('peakSteering'), unit: '°', digits: 0, value: (drive) => drive.peakSteeringAngle * DEGREES },
    { label: t('peakRate'), unit: '°/s', digits: 0, value: (drive) => drive.peakSteeringRate * DEGREES },
    {
      label: t('pathError'),
      unit: 'm',
      digits: 2,
      description: t('pathErrorHelp'),
      value: (drive) => drive.maxPathError,
    },
  ];
  return (
    <DataTable
      title={t('results')}
      rows={drives}
      columns={columns}
      rowId={(drive) => drive.driver}
      height="fit"
      filterable={false}
    />
  );
}

export function ScenarioView({ scenario, setup }: { scenario: Scenario; setup: SteeringSetup }): ReactNode {
  const t = useStrings();
  const simulation = useCall('steering.simulate', { scenario, setup }, { keepPrevious: true });
  return (
    <Flex gap={10} flex={1} mih={660}>
      <ScenarioFields scenario={scenario} setup={setup} />
      <Flex direction="column" gap={10} flex={1} miw={0} pos="relative">
        <Loaded result={simulation}>
          {({ drives, course, setup: { vehicle } }) => (
            <>
              <Panel flush>
                <DrivesTable scenario={scenario} drives={drives} />
              </Panel>
              <DriveReplay
                drives={drives.map(({ driver, trace }) => ({ name: t(driver), trace }))}
                {...{ vehicle, course }}
                square={scenario === 'curve'}
              />
            </>
          )}
        </Loaded>
      </Flex>
    </Flex>
  );
}
