import { Option, type Command } from 'commander';
import { ONSET_PRESETS, type BrakeEvent } from '../../contract/brake-event.ts';
import { InputError } from '../../contract/input-error.ts';
import type { JudgmentLine } from '../../contract/judgment.ts';
import { kmh } from '../../contract/units.ts';
import { lineOption, lineSettings } from '../line-option.ts';
import { refuseObstacles, stageLogs } from '../load-logs.ts';
import { addAlignmentOptions, addLogOptions, type LogFlags } from '../log-options.ts';
import { printResult, textTable, type TextColumn } from '../output.ts';
import { withProgress } from '../progress.ts';
import { withScratchProject } from '../with-service.ts';

interface ReviewFlags extends LogFlags {
  preset: keyof typeof ONSET_PRESETS;
  line?: JudgmentLine;
}

/** The public shape of an event. Fields may be added, and never renamed. */
function publicEvent(event: BrakeEvent) {
  const { time, follower, source, gap, ownSpeed, leadSpeed, relativeSpeed, kdb, kdbC, phi, verdict } = event;
  const { peakDeceleration, minTtc, endTime, lineGap, margin } = event;
  const { tangentRmsDb, predictedPeak, peakJerk, finalGap, predictedFinalGap } = event;
  const { phiLow, phiHigh, sure, extrapolated, outcome, impactSpeed, contactTime, leastGap } = event;
  const { biteTime, bitePhi, biteVerdict } = event;
  return {
    ...{ time, follower, source, gap, ownSpeed, leadSpeed, relativeSpeed, kdb, kdbC, phi, verdict },
    ...{ phiLow, phiHigh, sure, extrapolated, outcome, impactSpeed, contactTime, leastGap },
    ...{ biteTime, bitePhi, biteVerdict },
    ...{ peakDeceleration, minTtc, endTime, lineGap, margin },
    ...{ tangentRmsDb, predictedPeak, peakJerk, finalGap, predictedFinalGap },
    profileNote: event.profileNote?.en ?? null,
    log: event.runName,
    reason: event.reason?.en ?? null,
    cautions: event.cautions.map((caution) => caution.en),
  };
}
type PublicEvent = ReturnType<typeof publicEvent>;

const COLUMNS: TextColumn<PublicEvent>[] = [
  { title: 'time s', value: (event) => event.time, digits: 2 },
  { title: 'car', value: (event) => event.follower },
  { title: 'source', value: (event) => event.source },
  { title: 'gap m', value: (event) => event.gap, digits: 1 },
  { title: 'own km/h', value: (event) => kmh(event.ownSpeed), digits: 1 },
  { title: 'lead km/h', value: (event) => kmh(event.leadSpeed), digits: 1 },
  { title: 'phi dB', value: (event) => event.phi, digits: 2 },
  { title: 'margin m', value: (event) => event.margin, digits: 1 },
  { title: 'peak m/s2', value: (event) => event.peakDeceleration, digits: 2 },
  { title: 'min TTC s', value: (event) => event.minTtc, digits: 1 },
  { title: 'verdict', value: (event) => event.verdict + (event.cautions.length > 0 ? ' (?)' : '') },
];

function describeEvents(name: string, events: PublicEvent[]): string {
  if (events.length === 0) return `${name}: no braking found`;
  const notes = events.flatMap(({ time, follower, reason, cautions }) =>
    [...(reason === null ? [] : [reason]), ...cautions].map((note) => `${time.toFixed(2)} s, car ${follower}: ${note}`),
  );
  return [name, textTable(events, COLUMNS), ...notes].join('\n');
}

async function review(places: string[], flags: ReviewFlags): Promise<void> {
  const { loaded, result } = await withScratchProject(async (service) => {
    const loaded = await stageLogs(service, places, flags);
    for (const run of loaded) refuseObstacles(run);
    await service.call('import.commit', { runs: loaded.map((run) => run.sources) });
    await service.call('braking.saveSettings', { onset: ONSET_PRESETS[flags.preset], ...lineSettings(flags.line) });
    return { loaded, result: await withProgress('Judging', (show) => service.call('braking.review', {}, show)) };
  });
  const obstacle = result.runs.find((run) => run.obstacle)?.obstacle;
  if (obstacle) throw new InputError(obstacle);
  const warnings = loaded.flatMap((run, index) => {
    const { name } = run.log;
    const doubts = [...run.inspection.warnings, ...result.runs[index].warnings];
    return [...run.warnings, ...doubts.map(({ en }) => (en.includes(name) ? en : `${name}: ${en}`))];
  });
  const document = {
    events: result.events.map(publicEvent),
    warnings: [...new Set(warnings)],
    settings: result.settings,
  };
  printResult(flags, document, () =>
    result.runs
      .map((run) => describeEvents(run.name, result.events.filter((event) => event.runId === run.id).map(publicEvent)))
      .join('\n\n'),
  );
}

export function addReviewCommand(program: Command): void {
  const preset = new Option('--preset <name>', 'how hard a deceleration must be to count as braking');
  const command = program
    .command('review')
    .description('find every brake application and judge it against the expert line')
    .argument('<log...>')
    .addOption(preset.choices(Object.keys(ONSET_PRESETS)).default('ordinary'))
    .addOption(lineOption());
  addLogOptions(addAlignmentOptions(command)).action(review);
}
