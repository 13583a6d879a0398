import { Argument, InvalidArgumentError, type Command } from 'commander';
import {
  MOST_DRAWN_DRIVERS,
  scenarioSchema,
  type Population,
  type Scenario,
  type SimulatedDrive,
} from '../../contract/steering-results.ts';
import { STEERING_RANGES } from '../../contract/steering-settings.ts';
import { MOST_SEED, USUAL_DRAW } from '../../contract/steering.ts';
import type { Service } from '../../service/service.ts';
import { numberArgument } from '../arguments.ts';
import { addReadOptions, readOptionsOf, type LogFlags } from '../log-options.ts';
import { printResult, textTable, type TextColumn } from '../output.ts';
import { withProgress } from '../progress.ts';
import { addSetupOptions, rangedArgument, setupOf, type Change, type SetupFlags } from '../steering-options.ts';
import { withScratchProject } from '../with-service.ts';
import { addIdentifyPreviewCommand } from './identify-preview.ts';

interface SteerFlags extends SetupFlags, LogFlags {
  preview?: number;
  emergencyPreview?: number;
  speed?: number;
  friction?: number;
  drivers?: string;
  count?: number;
  seed?: number;
}

const COLUMNS: TextColumn<SimulatedDrive>[] = [
  { label: 'peak steering deg', value: (drive) => (drive.peakSteeringAngle * 180) / Math.PI, digits: 1 },
  { label: 'max path error m', value: (drive) => drive.maxPathError, digits: 2 },
  { label: 'stable', value: (drive) => (drive.stable ? 'yes' : 'no') },
  { label: 'outcome', value: (drive) => drive.outcome },
];
const OBSTACLE_COLUMNS: TextColumn<SimulatedDrive>[] = [
  { label: 'clearance m', value: (drive) => drive.clearance, digits: 2 },
  { label: 'there km/h', value: (drive) => drive.speedAtObstacle && drive.speedAtObstacle * 3.6, digits: 1 },
];

function changesOf(scenario: Scenario, { preview, emergencyPreview, speed, friction }: SteerFlags): Change[] {
  const group = scenario === 'lane-change' ? 'laneChange' : scenario;
  const previews: Record<Scenario, Change[]> = {
    'lane-change': [[group, 'ordinaryPreview', preview]],
    // The emergency begins with the run.
    obstacle: [[group, 'previewTime', emergencyPreview ?? preview]],
    curve: [
      [group, 'previewTime', preview],
      [group, 'emergencyPreview', emergencyPreview],
    ],
  };
  return [...previews[scenario], [group, 'speed', speed && speed / 3.6], [group, 'friction', friction]];
}

async function drawPopulation(service: Service, file: string, flags: SteerFlags, setup: Population['setup']) {
  const options = readOptionsOf(flags);
  const imported = await service.call('steering.importDrivers', { file: service.files.grant(file), options });
  const { count = USUAL_DRAW.count, seed = USUAL_DRAW.seed } = flags;
  const { cleared, share, interval, table, warnings } = await withProgress('Driving', (show) =>
    service.call('steering.population', { tableId: imported.id, count, seed, setup }, show),
  );
  const percent = (value: number): string => (100 * value).toFixed(1);
  return {
    summary: { count, seed, cleared, share, interval, table },
    text: [
      `${cleared} of ${count} drawn drivers clear it: ${percent(share)} % (${interval.map(percent).join(' to ')}), seed ${seed}.`,
      `${table.cleared} of the table’s own ${table.count} do.`,
    ],
    warnings: [...imported.warnings, ...warnings],
  };
}

async function steer(scenario: Scenario, flags: SteerFlags, command: Command): Promise<void> {
  if (flags.drivers !== undefined && scenario !== 'obstacle') command.error('error: --drivers is for the obstacle');
  if (flags.drivers === undefined && (flags.count ?? flags.seed) !== undefined) {
    command.error('error: --count and --seed need --drivers');
  }
  const changes = changesOf(scenario, flags);
  const setup = await setupOf(flags, changes);
  const { drives, population } = await withScratchProject(async (service) => ({
    drives: (await service.call('steering.simulate', { scenario, setup })).drives,
    population: flags.drivers === undefined ? null : await drawPopulation(service, flags.drivers, flags, setup),
  }));
  const shortens = [...(flags.set ?? []), ...changes].some(([, name, value]) => name === 'emergencyPreview' && value);
  const drive = drives[scenario === 'curve' && shortens ? 1 : 0];
  const idle = scenario === 'lane-change' && flags.emergencyPreview !== undefined;
  const warnings = [
    ...(idle ? ['A lane change has no emergency, so --emergency-preview changed nothing.'] : []),
    ...(population?.warnings ?? []),
  ];
  const { trace, ...measures } = drive;
  printResult(
    flags,
    { scenario, ...measures, population: population?.summary ?? null, warnings, settings: setup },
    () =>
      [
        textTable([drive], scenario === 'obstacle' ? [...COLUMNS, ...OBSTACLE_COLUMNS] : COLUMNS),
        ...(population?.text ?? []),
      ].join('\n'),
  );
}

const wholeArgument = (min: number, max: number) => (text: string) => {
  const value = numberArgument({ min, max })(text);
  if (!Number.isInteger(value)) throw new InvalidArgumentError('It must be a whole number.');
  return value;
};

export function addSteeringCommands(program: Command): void {
  const { previewTime, friction, speed } = STEERING_RANGES.curve;
  const command = program
    .command('steer')
    .description('simulate the preview driver in a lane change, round an obstacle, or on a slippery curve')
    .addArgument(new Argument('<scenario>').choices(scenarioSchema.options))
    .option('--preview <s>', `the driver’s preview time (${previewTime[0]} unless set)`, rangedArgument(previewTime))
    .option('--emergency-preview <s>', 'the preview time from the slippery patch on', rangedArgument(previewTime))
    .option(
      '--speed <km/h>',
      'the speed at the start',
      numberArgument({ min: Math.round(speed[1] * 3.6), max: Math.round(speed[2] * 3.6) }),
    )
    .option('--friction <mu>', 'the road’s friction', rangedArgument(friction))
    .option('--drivers <file>', 'obstacle: also drive a population drawn from this table')
    .option('--count <n>', `how many to draw (${USUAL_DRAW.count} unless set)`, wholeArgument(1, MOST_DRAWN_DRIVERS))
    .option('--seed <n>', `the seed of the draw (${USUAL_DRAW.seed} unless set)`, wholeArgument(0, MOST_SEED));
  addReadOptions(addSetupOptions(command).option('--json', 'print JSON, in SI units')).action(steer);
  addIdentifyPreviewCommand(program);
}
