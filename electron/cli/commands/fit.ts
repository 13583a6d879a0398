import { Option, type Command } from 'commander';
import type { BrakeEvent } from '../../contract/brake-event.ts';
import {
  DEFAULT_FIT_METHOD,
  FIT_METHODS,
  isByAssist,
  type Fit,
  type FitMethod,
  type FittedLine,
} from '../../contract/braking-lines.ts';
import { pick } from '../../contract/fields.ts';
import { fixed } from '../../contract/format-number.ts';
import { valueOr } from '../../contract/input-error.ts';
import { PUBLISHED_LINE } from '../../contract/judgment.ts';
import { UNITS } from '../../contract/units.ts';
import type { Service } from '../../service/service.ts';
import { repeatable } from '../arguments.ts';
import { addReadOptions, mapOption, readOptionsOf, roleChoicesOf, type LogFlags } from '../log-options.ts';
import { isDatabase } from '../output-files.ts';
import { printResult, printWarnings, refusal, textTable } from '../output.ts';
import { withProgress } from '../progress.ts';
import { withProject, withScratchProject } from '../with-service.ts';

const SOURCES = ['pedal', 'deceleration', 'assist'] as const;

interface FitFlags extends LogFlags {
  method: FitMethod;
  subject?: string[];
  condition?: string[];
  source?: (typeof SOURCES)[number];
  save?: string;
  judge?: boolean;
  speedUnit?: string;
}

type Found = Fit & { fitted: FittedLine };

const PROJECT_FLAGS = ['subject', 'condition', 'source', 'save'] as const;

/** A file that cannot be read is left for its reader to explain. */
const isProject = (file: string): boolean => /\.debrief$/i.test(file) || valueOr(false, () => isDatabase(file));

function requireLine(file: string, fit: Fit): Found {
  const { fitted, whyNoFit } = fit;
  if (fitted) return { ...fit, fitted };
  printWarnings(fit.warnings);
  throw refusal(`${file}: ${whyNoFit?.en}`);
}

/** A name that matches nothing is a slip, and would quietly fit another group than was meant. */
function keepNamed(events: BrakeEvent[], what: string, names: string[] | undefined, pick: 'subjectCode' | 'condition') {
  const present = [...new Set(events.flatMap((event) => event[pick] || []))];
  const unknown = names?.find((name) => !present.includes(name));
  if (unknown === undefined) return (event: BrakeEvent): boolean => names?.includes(event[pick] ?? '') ?? true;
  throw refusal(`No stop has the ${what} "${unknown}". The project has: ${present.join(', ') || 'none'}.`);
}

/** An onset that was placed by hand goes by whether its stop has a press. */
function sourceOf(event: BrakeEvent): FitFlags['source'] {
  if (isByAssist(event)) return 'assist';
  return event.byPedal ? 'pedal' : 'deceleration';
}

async function fitProject(service: Service, file: string, flags: FitFlags): Promise<Found> {
  const { events } = await withProgress('Judging', (show) => service.call('braking.review', {}, show));
  const eventIds = events
    .filter(keepNamed(events, 'subject', flags.subject, 'subjectCode'))
    .filter(keepNamed(events, 'condition', flags.condition, 'condition'))
    .filter((event) => flags.source === undefined || sourceOf(event) === flags.source)
    .map((event) => event.id);
  const request = { eventIds, method: flags.method, withAssist: flags.source === 'assist' };
  const fit = requireLine(file, await service.call('lines.fit', request));
  if (flags.save !== undefined) {
    const { count, simulated, fitted } = fit;
    const id = await service.call('lines.save', { ...fitted, name: flags.save, count, simulated });
    if (flags.judge) await service.call('lines.judgeWith', { id });
  }
  return fit;
}

async function fitTable(service: Service, file: string, flags: FitFlags): Promise<Found> {
  const options = { read: readOptionsOf(flags), speedUnit: flags.speedUnit, columns: roleChoicesOf(flags) };
  const request = { file: service.files.grant(file), options, method: flags.method };
  return requireLine(file, await service.call('lines.fitTable', request));
}

function describeDrivers({ drivers, withinSdDb }: FittedLine): string[] {
  if (drivers.length < 2) return [];
  const offsets = textTable(drivers, [
    { label: 'subject', value: ({ subject }) => subject ?? '(none)' },
    { label: 'onsets', value: ({ count }) => count },
    { label: 'offset, dB', value: ({ offsetDb }) => offsetDb, digits: 2 },
    { label: 'gap factor', value: ({ gapFactor }) => gapFactor, digits: 2 },
  ]);
  const scatter =
    withinSdDb === null ? '' : ` About their own offsets, drivers scatter by ${withinSdDb.toFixed(2)} dB (SD).`;
  return ['', offsets, `A positive offset is later than the line.${scatter}`];
}

function describe({ fitted, count, subjectCount, simulated, publishedRmsDb }: Found): string {
  const range = (interval: number[] | null, digits: number): string | undefined =>
    interval?.map((end) => fixed(end, digits)).join(' to ');
  const row = (name: string, digits: number, value: number, published: number | null, interval?: string) => ({
    name,
    value: fixed(value, digits),
    interval,
    published: published?.toFixed(digits),
  });
  const { line, intervals } = fitted;
  const rows = [
    row('a', 3, line.a, PUBLISHED_LINE.a, range(intervals.a, 3) ?? 'held'),
    row('b', 2, line.b, PUBLISHED_LINE.b, range(intervals.b, 2)),
    row('c', 2, line.c, PUBLISHED_LINE.c, range(intervals.c, 2)),
    row('RMS residual, dB', 2, fitted.rmsDb, publishedRmsDb),
    ...fitted.gaps.map(({ ownSpeed, leadSpeed, gap, publishedGap, interval }) => {
      const name = `gap at ${Math.round(ownSpeed * 3.6)}/${Math.round(leadSpeed * 3.6)} km/h, m`;
      return row(name, 1, gap, publishedGap, range(interval, 1));
    }),
  ];
  const title = fitted.cautions.length > 0 ? 'Provisional line' : 'Line';
  const subjects = subjectCount > 1 ? ` of ${subjectCount} subjects` : '';
  const [method, resampling] =
    fitted.method === 'gap' ? ['the gap method', 'jackknife'] : ['the paper’s method', 'bootstrap'];
  return [
    `${title} from ${count}${simulated ? ' simulated' : ''} onsets${subjects}, by ${method}: phi = KdB_c(a) - b log10(D) - c`,
    textTable(rows, [
      { label: '', value: ({ name }) => name },
      { label: 'fitted', value: ({ value }) => value },
      { label: `95 % (${resampling} over ${fitted.resampled})`, value: ({ interval }) => interval },
      { label: 'published', value: ({ published }) => published },
    ]),
    ...describeDrivers(fitted),
  ].join('\n');
}

async function fit(file: string, flags: FitFlags, command: Command): Promise<void> {
  const project = isProject(file);
  const misplaced = project ? undefined : PROJECT_FLAGS.find((flag) => flags[flag] !== undefined);
  if (misplaced) command.error(`error: --${misplaced} needs a project, and ${file} is not one`);
  if (project && (flags.map ?? flags.speedUnit)) command.error('error: --map and --speed-unit are for a table');
  if (flags.judge && flags.save === undefined) command.error('error: --judge needs --save NAME');

  const found = await (project
    ? withProject(file, (service) => fitProject(service, file, flags), { writes: flags.save !== undefined })
    : withScratchProject((service) => fitTable(service, file, flags)));
  const { line, rmsDb, intervals, resampled, gaps, cautions } = found.fitted;
  const { count, subjectCount, simulated, publishedRmsDb } = found;
  const document = {
    ...{ ...line, rmsDb, count, subjectCount, simulated, provisional: cautions.length > 0 },
    ...{ aHeld: intervals.a === null, intervals, resampled, publishedRmsDb, gaps },
    ...pick(found.fitted, 'method', 'drivers', 'withinSdDb', 'degreesOfFreedom'),
    warnings: [...cautions, ...found.warnings],
  };
  printResult(flags, document, () => describe(found));
}

export function addFitCommand(program: Command): void {
  const command = program
    .command('fit')
    .description('fit a judgment line to a table of onsets, or to a project’s')
    .argument('<onsets.csv|project>')
    .addOption(
      new Option(
        '--method <name>',
        'regress the gap on the speeds, or minimise the sum of phi squared as the paper does',
      )
        .choices(FIT_METHODS)
        .default(DEFAULT_FIT_METHOD),
    )
    .option('--json', 'print JSON, in SI units')
    .optionsGroup('For a project:')
    .option('--subject <code>', 'only this subject (repeatable)', repeatable(String))
    .option('--condition <name>', 'only this condition (repeatable)', repeatable(String))
    .addOption(
      new Option(
        '--source <kind>',
        'only stops with the pedal, those without, or the assist’s, which are otherwise left out',
      ).choices(SOURCES),
    )
    .option('--save <name>', 'keep the line in the project')
    .option('--judge', 'let the saved line judge the project')
    .optionsGroup('For a table:')
    .addOption(mapOption())
    .addOption(new Option('--speed-unit <unit>', 'of speeds whose header has none').choices(Object.keys(UNITS.speed)));
  addReadOptions(command).action(fit);
}
