import { Option, type Command } from 'commander';
import { ASSIST_PRESETS, assistSettingsSchema, type AssistScenario } from '../../contract/assist-settings.ts';
import { refOf } from '../../contract/brake-event.ts';
import type { AssistRequest, AssistResult, AssistSummary } from '../../contract/braking-assist.ts';
import { fixed } from '../../contract/format-number.ts';
import { InputError } from '../../contract/input-error.ts';
import type { JudgmentLine } from '../../contract/judgment.ts';
import type { Service } from '../../service/service.ts';
import { numberArgument } from '../arguments.ts';
import { lineOption, lineSettings } from '../line-option.ts';
import { importLog } from '../load-logs.ts';
import { addLogOptions, type LogFlags } from '../log-options.ts';
import { printResult, textTable, type TextColumn } from '../output.ts';
import { withScratchProject } from '../with-service.ts';

const PRESETS = { 'steady-lead': ASSIST_PRESETS.steadyLead, 'slowing-lead': ASSIST_PRESETS.slowingLead };
const SCENARIO_FLAGS = ['preset', 'own', 'lead', 'gap', 'leadDeceleration'] as const;

interface AssistFlags extends LogFlags {
  preset?: keyof typeof PRESETS;
  own?: number;
  lead?: number;
  gap?: number;
  leadDeceleration?: number;
  offset: number;
  line?: JudgmentLine;
  sweep?: boolean;
}

/** The public shape of a result. Fields may be added, and never renamed. */
function publicSummary(summary: AssistSummary) {
  const { onsetGap, finalGap, peakDeceleration, outcome, onsetTime, impactSpeed, offset } = summary;
  const collided = outcome === 'collided';
  return { onsetGap, finalGap, peakDeceleration, collided, outcome, onsetTime, impactSpeed, offset };
}

const publicResult = (result: AssistResult) => ({
  ...publicSummary(result),
  ...(result.sweep.length > 0 ? { sweep: result.sweep.map(publicSummary) } : {}),
});

const OUTCOMES = { matched: 'no collision', 'not-started': 'never starts', unfinished: 'unfinished' };

const COLUMNS: TextColumn<AssistSummary>[] = [
  { label: 'offset dB', value: (run) => run.offset, digits: 1 },
  { label: 'starts at s', value: (run) => run.onsetTime, digits: 2 },
  { label: 'onset gap m', value: (run) => run.onsetGap, digits: 1 },
  { label: 'final gap m', value: (run) => run.finalGap, digits: 1 },
  { label: 'peak m/s2', value: (run) => run.peakDeceleration, digits: 2 },
  {
    label: 'outcome',
    value: ({ outcome, impactSpeed }) =>
      outcome === 'collided' ? `COLLISION at ${((impactSpeed ?? 0) * 3.6).toFixed(1)} km/h` : OUTCOMES[outcome],
  },
];

const describe = (result: AssistResult): string =>
  [[result], result.sweep].flatMap((rows) => (rows.length > 0 ? textTable(rows, COLUMNS) : [])).join('\n\n');

function scenarioOf(flags: AssistFlags, command: Command): AssistScenario {
  const preset = flags.preset && PRESETS[flags.preset];
  const need = (flag: string): never => command.error(`error: give ${flag}, or a --preset, or a log to replay`);
  return {
    ownSpeed: flags.own === undefined ? (preset?.ownSpeed ?? need('--own KMH')) : flags.own / 3.6,
    leadSpeed: flags.lead === undefined ? (preset?.leadSpeed ?? need('--lead KMH')) : flags.lead / 3.6,
    gap: flags.gap ?? preset?.gap ?? need('--gap M'),
    leadDeceleration: flags.leadDeceleration ?? preset?.leadDeceleration ?? 0,
  };
}

async function simulate(service: Service, scenario: AssistScenario, request: AssistRequest, flags: AssistFlags) {
  const result = await service.call('assist.simulate', { ...request, scenario });
  const { settings, line, warnings } = result;
  printResult(flags, { ...publicResult(result), scenario, settings, line, warnings }, () => describe(result));
}

async function replay(service: Service, log: string, request: AssistRequest, flags: AssistFlags): Promise<void> {
  const { warnings } = await importLog(service, log, flags);
  const review = await service.call('braking.review', {});
  const [run] = review.runs;
  if (run.obstacle) throw new InputError(run.obstacle);
  warnings.push(...run.warnings.map((warning) => warning.en));

  const replays = [];
  const texts: string[] = [];
  for (const event of review.events) {
    const { time, follower, gap, finalGap, peakDeceleration, reason } = event;
    const stop = `${time.toFixed(2)} s, car ${follower}`;
    if (reason) {
      warnings.push(`${stop}: not replayed. ${reason.en}`);
      continue;
    }
    const result = await service.call('assist.replay', { ...request, event: refOf(event) });
    warnings.push(...result.warnings.map((warning) => `${stop}: ${warning.en}`));
    replays.push({ time, follower, ...publicResult(result), logged: { onsetGap: gap, finalGap, peakDeceleration } });
    const left = finalGap === null ? '' : `, leaving ${fixed(finalGap, 1)} m`;
    texts.push(`${stop}: logged braking began at ${gap?.toFixed(1)} m${left}\n${describe(result)}`);
  }
  const document = { replays, settings: request.settings, line: review.settings.line, warnings };
  printResult(flags, document, () => texts.join('\n\n') || `${run.name}: no stop to replay`);
}

async function assist(log: string | undefined, flags: AssistFlags, command: Command): Promise<void> {
  if (log !== undefined && SCENARIO_FLAGS.some((flag) => flags[flag] !== undefined)) {
    command.error(`error: give either a log to replay (${log}) or speeds and a gap, not both`);
  }
  const subject = log ?? scenarioOf(flags, command);
  const request = { offset: flags.offset, settings: assistSettingsSchema.parse(flags), sweep: flags.sweep ?? false };
  await withScratchProject(async (service) => {
    await service.call('braking.saveSettings', lineSettings(flags.line));
    return typeof subject === 'string'
      ? replay(service, subject, request, flags)
      : simulate(service, subject, request, flags);
  });
}

export function addAssistCommand(program: Command): void {
  const number = (min: number, max: number) => numberArgument({ min, max });
  const defaults = assistSettingsSchema.parse({});
  const command = program
    .command('assist')
    .description('simulate the brake assist, or replay it behind the lead car of each stop in a log')
    .argument('[log]')
    .addOption(new Option('--preset <name>', 'one of the paper’s two conditions').choices(Object.keys(PRESETS)))
    .option('--own <km/h>', 'own speed', number(0, 500))
    .option('--lead <km/h>', 'the lead’s speed', number(0, 500))
    .option('--gap <m>', 'the gap at the start', number(0.01, 10_000))
    .option('--lead-deceleration <m/s2>', 'the lead slows at this until it stands', number(0, 15))
    .option('--offset <dB>', 'how far above the line the assist starts; positive is later', number(-30, 30), 1)
    .option('--gain <1/s>', 'the feedback gain kp', number(0.1, 50), defaults.gain)
    .option('--speed-offset <m/s>', 'the target’s Voffset', number(0, 10), defaults.speedOffset)
    .option('--lag <s>', 'the actuator’s time constant', number(0, 5), defaults.lag)
    .option('--max-deceleration <m/s2>', 'the hardest it may brake', number(0.1, 15), defaults.maxDeceleration)
    .option('--friction <mu>', 'the road’s friction, which sets that limit to mu times g', number(0.01, 2))
    .addOption(lineOption())
    .option('--sweep', 'also try every offset from -6 to +6 dB');
  addLogOptions(command).action(assist);
}
