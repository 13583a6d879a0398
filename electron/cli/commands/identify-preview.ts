import type { Command } from 'commander';
import { pick } from '../../contract/fields.ts';
import { SOLE_FOLLOWER } from '../../contract/mapping.ts';
import { MANOEUVRE_COLUMNS, withInterval, type Manoeuvre } from '../../contract/steering-columns.ts';
import type { Estimate, Identification } from '../../contract/steering-results.ts';
import { STEERING_RANGES } from '../../contract/steering-settings.ts';
import { numberArgument, repeatable } from '../arguments.ts';
import { importLog } from '../load-logs.ts';
import { addLogOptions, type LogFlags } from '../log-options.ts';
import { printResult, refusal, textColumns, textTable, type TextColumn } from '../output.ts';
import { withProgress } from '../progress.ts';
import { addSetupOptions, rangedArgument, setupOf, type SetupFlags } from '../steering-options.ts';
import { withScratchProject } from '../with-service.ts';

interface IdentifyFlags extends SetupFlags, LogFlags {
  courseLength?: number;
  cue?: number[];
}

const c = textColumns(MANOEUVRE_COLUMNS);
const estimate = (key: 'previewTime' | 'deadTime' | 'lag'): TextColumn<Manoeuvre> => ({
  ...c[key],
  value: ({ [key]: found }) => (found && found.value !== null ? withInterval(found) : 'not determined'),
});
const START = [c.time, c.follower, c.speed];
const LANE_CHANGE_COLUMNS = [...START, c.width, c.length, c.explained, estimate('previewTime')];
const STOP_COLUMNS = [...START, c.peakDeceleration, c.signal, c.explained, estimate('deadTime'), estimate('lag')];

function describe({ laneChanges, stops, runs: [run] }: Identification): string {
  const why = (time: number, estimates: Estimate[]): string[] => [
    ...new Set(estimates.flatMap(({ reason }) => (reason ? [`${time.toFixed(2)} s: ${reason.en}`] : []))),
  ];
  return [
    'Lane changes',
    run.noLaneChange?.en ?? textTable(laneChanges, LANE_CHANGE_COLUMNS),
    ...laneChanges.flatMap((change) => why(change.time, [change.previewTime])),
    '\nEmergency stops',
    run.noStop?.en ?? textTable(stops, STOP_COLUMNS),
    ...stops.flatMap((stop) => why(stop.time, [stop.deadTime, stop.lag])),
  ].join('\n');
}

async function identifyPreview(file: string, flags: IdentifyFlags): Promise<void> {
  const given = await setupOf(flags, [['laneChange', 'length', flags.courseLength]]);
  const setup = { ...given, knownLength: given.knownLength || flags.courseLength !== undefined };
  const { result, warnings } = await withScratchProject(async (service) => {
    const { runId, warnings } = await importLog(service, file, flags);
    await service.call('steering.saveSetup', setup);
    for (const time of flags.cue ?? []) {
      await service.call('steering.saveCue', { id: null, cue: { runId, follower: SOLE_FOLLOWER, time } });
    }
    return { warnings, result: await withProgress('Fitting', (show) => service.call('steering.identify', {}, show)) };
  });
  const [{ noLaneChange, noStop, warnings: doubts }] = result.runs;
  if (noLaneChange && noStop) throw refusal(`${noLaneChange.en}\n${noStop.en}`);
  const idleCues = (flags.cue ?? []).filter((time) => !result.stops.some((stop) => stop.cue?.time === time));
  const document = {
    laneChanges: result.laneChanges.map(({ id, runId, ...change }) => change),
    stops: result.stops.map(({ id, runId, cue, ...stop }) => ({ ...stop, cue: cue && pick(cue, 'time', 'source') })),
    warnings: [
      ...warnings,
      ...doubts,
      ...idleCues.map((time) => `No emergency stop follows the cue at ${time} s, so it was not used.`),
    ],
    settings: setup,
  };
  printResult(flags, document, () => describe(result));
}

export function addIdentifyPreviewCommand(program: Command): void {
  const command = program
    .command('identify-preview')
    .description('find a driver’s preview time from lane changes, and brake dead time and lag from emergency stops')
    .argument('<log>')
    .option(
      '--course-length <m>',
      'the length of the lane change, if known',
      rangedArgument(STEERING_RANGES.laneChange.length),
    )
    .option('--cue <s>', 'when the driver was told to stop (repeatable)', repeatable(numberArgument()));
  addLogOptions(addSetupOptions(command)).action(identifyPreview);
}
