import { Option, type Command } from 'commander';
import { ONSET_PRESETS, type BrakeEvent } from '../../contract/brake-event.ts';
import { pick } from '../../contract/fields.ts';
import { InputError } from '../../contract/input-error.ts';
import type { JudgmentLine } from '../../contract/judgment.ts';
import { lineOption, lineSettings } from '../line-option.ts';
import { refuseObstacles, stageLogs } from '../load-logs.ts';
import { addAlignmentOptions, addLogOptions, type LogFlags } from '../log-options.ts';
import { printJson, printText, printWarnings } from '../output.ts';
import { withProgress } from '../progress.ts';
import { describeRun, describeTotals } from '../review-text.ts';
import { withScratchProject } from '../with-service.ts';

interface ReviewFlags extends LogFlags {
  preset: keyof typeof ONSET_PRESETS;
  line?: JudgmentLine;
}

/** The public shape of an event. Fields may be added, and never renamed. */
const publicEvent = (event: BrakeEvent) => ({
  ...pick(event, 'time', 'follower', 'source', 'gap', 'ownSpeed', 'leadSpeed', 'relativeSpeed', 'kdb', 'kdbC', 'phi'),
  ...pick(event, 'verdict', 'phiLow', 'phiHigh', 'sure', 'extrapolated'),
  ...pick(event, 'outcome', 'impactSpeed', 'contactTime', 'leastGap'),
  ...pick(event, 'biteTime', 'bitePhi', 'biteVerdict'),
  ...pick(event, 'peakDeceleration', 'minTtc', 'endTime', 'lineGap', 'margin'),
  ...pick(event, 'tangentRmsDb', 'predictedPeak', 'peakJerk', 'finalGap', 'predictedFinalGap', 'profileNote'),
  log: event.runName,
  ...pick(event, 'reason', 'cautions'),
});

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
  const warnings = loaded.map((run, index) => {
    const { name } = run.log;
    const doubts = [...run.inspection.warnings, ...result.runs[index].warnings];
    return [...run.warnings, ...doubts.map(({ en }) => (en.includes(name) ? en : `${name}: ${en}`))];
  });
  const { events, runs, settings } = result;
  if (flags.json)
    return printJson({ events: events.map(publicEvent), warnings: [...new Set(warnings.flat())], settings });

  // Each log's warnings follow its table, so that the counts are the last thing on the screen.
  runs.forEach(({ id, name }, index) => {
    if (index > 0) printText('');
    printText(
      describeRun(
        name,
        events.filter(({ runId }) => runId === id),
      ),
    );
    printWarnings(warnings[index]);
  });
  if (events.length > 0) printText(`\n${describeTotals(events, runs.length)}`);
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
