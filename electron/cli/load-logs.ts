import path from 'node:path';
import { InputError, UnreadableLog } from '../contract/input-error.ts';
import { describeLosses } from '../contract/log-losses.ts';
import type { LogInfo } from '../contract/log.ts';
import type { Mapping, Profile } from '../contract/mapping.ts';
import type { DbcUse, RunSources } from '../contract/run.ts';
import type { Inspection, Obstacle } from '../contract/runs.ts';
import type { Service } from '../service/service.ts';
import { alignLogs } from './align-logs.ts';
import { readOptionsOf, roleChoicesOf, type LogFlags } from './log-options.ts';
import { refusal } from './output.ts';
import { withProgress } from './progress.ts';

export interface LoadedRun {
  /** Its first log. */
  log: LogInfo;
  sources: RunSources;
  inspection: Inspection;
  /** The id of the run that has its log already. */
  duplicateOf: string | null;
  /** What reading left out or wants noticed. Doubts about the mapping are in `inspection`. */
  warnings: string[];
}

const REMEDIES: Record<Obstacle['kind'], string> = {
  'no-dbc': 'Use --dbc FILE, or --dbc BUS=FILE for each bus.',
  'dbc-matches-nothing': '"debrief frames LOG" shows its buses and ids.',
  antennas: 'Use --antennas FRONT,REAR, in metres.',
  'missing-role':
    'Use --map ROLE=CHANNEL[@UNIT] or --profile FILE; "debrief channels LOG" lists the channels. If another log has it, give both, with --together.',
  unit: 'Use --map ROLE=CHANNEL@UNIT.',
  channel: '"debrief channels LOG" lists the channels.',
};

export const describeObstacle = ({ kind, wording }: Obstacle): string => `${wording.en} ${REMEDIES[kind]}`;

/** For a command that leaves doubts about the mapping to its model. */
export const readingWarnings = ({ warnings, inspection }: LoadedRun): string[] => [
  ...warnings,
  ...inspection.dbcWarnings.map(({ en }) => en),
];

/** Stops the command at the run's obstacles of the given kinds, or of any kind. */
export function refuseObstacles({ inspection }: LoadedRun, kinds?: Obstacle['kind'][]): void {
  const found = inspection.obstacles.filter(({ kind }) => kinds?.includes(kind) ?? true);
  if (found.length === 0) return;
  throw refusal([...new Set(found.map(describeObstacle))].join('\n'));
}

function withGapCodes(mapping: Mapping, codes: number[]): Mapping {
  const cars = mapping.cars.map(({ follower, roles }) => {
    const gap = roles.gap && { ...roles.gap, noLeadCodes: [...(roles.gap.noLeadCodes ?? []), ...codes] };
    return { follower, roles: gap ? { ...roles, gap } : roles };
  });
  return { ...mapping, cars };
}

async function inspect(
  service: Service,
  logs: RunSources['logs'],
  profiles: Profile[],
  flags: LogFlags,
  weighSamples: boolean,
): Promise<Inspection> {
  const { antennas, gapCode } = flags;
  const proposed = await service.call('runs.inspect', {
    logs,
    antennas,
    weighSamples,
    profiles,
    choices: roleChoicesOf(flags),
  });
  return gapCode
    ? service.call('runs.inspect', { logs, antennas, weighSamples, mapping: withGapCodes(proposed.mapping, gapCode) })
    : proposed;
}

/**
 * Stages and maps each log as a run of its own, or with `--together` all as one. A folder stands for its files, and a
 * DBC among them serves every bus. Its notes, photos and other unreadable files are passed over, unless `strict`.
 */
export async function stageLogs(
  service: Service,
  places: string[],
  flags: LogFlags,
  { weighSamples = false, strict = false } = {},
): Promise<LoadedRun[]> {
  const profiles: Profile[] = [];
  for (const file of flags.profile ?? [])
    profiles.push(await service.call('profiles.read', { file: service.files.grant(file) }));
  const options = { ...(profiles.length === 1 ? profiles[0].read : {}), ...readOptionsOf(flags) };

  const dbcs: DbcUse[] = [];
  const dbcWarnings: string[] = [];
  for (const { bus, file } of flags.dbc ?? []) {
    const { dbc, warnings } = await service.call('import.stageDbc', { file: service.files.grant(file) });
    dbcs.push({ hash: dbc.hash, bus });
    dbcWarnings.push(...warnings.map((warning) => warning.en));
  }
  const logs = new Map<string, Pick<LoadedRun, 'log' | 'duplicateOf'> & { repeats: string[] }>();
  const named = new Set(places.map((place) => path.resolve(place)));
  const passedOver: string[] = [];
  for (const file of service.files.grantAll(places)) {
    const staged = await withProgress(`Reading ${file.name}`, (show) =>
      service.call('import.stage', { file, options, profiles }, show),
    ).catch((error: unknown) => {
      if (strict || !(error instanceof UnreadableLog) || named.has(service.files.pathOf(file))) throw error;
      passedOver.push(`Passed over: ${error.message}`);
    });
    if (!staged) continue;
    if (staged.kind === 'dbc') {
      dbcs.push({ hash: staged.dbc.hash, bus: null });
      dbcWarnings.push(...staged.warnings.map((warning) => warning.en));
    } else if (logs.has(staged.log.hash)) {
      logs.get(staged.log.hash)?.repeats.push(`${file.name} has the same content, and is taken once.`);
    } else logs.set(staged.log.hash, { ...staged, repeats: [] });
  }
  if (logs.size === 0) throw noLogAmong(places, passedOver);

  const unused = dbcs.length > 0 && [...logs.values()].every(({ log }) => log.report.frames === 0);
  const remarks = [...passedOver, ...(unused ? ['No DBC was used, as no log was read as raw CAN frames.'] : [])];
  const staged = [...logs.values()].map(({ log, duplicateOf, repeats }, index) => {
    const isCan = log.report.frames > 0;
    const losses = [...describeLosses(log.format, log.report).map((loss) => loss.en), ...repeats];
    const warnings = [
      ...losses.map((loss) => `${log.name}: ${loss}`),
      ...(isCan ? dbcWarnings : []),
      ...(index === 0 ? remarks : []),
    ];
    return { log, duplicateOf, warnings, use: { hash: log.hash, offset: 0, dbcs: isCan ? dbcs : [] } };
  });

  async function asRun(members: typeof staged): Promise<LoadedRun> {
    const aligned = await alignLogs(service, members, flags);
    const inspection = await inspect(service, aligned.logs, profiles, flags, weighSamples);
    const [{ log, duplicateOf }] = members;
    return {
      ...{ log, duplicateOf, inspection },
      sources: { logs: aligned.logs, mapping: inspection.mapping, antennas: flags.antennas ?? null },
      warnings: [...members.flatMap((member) => member.warnings), ...aligned.notes],
    };
  }

  if (flags.together ?? flags.align ?? flags.logOffset) return [await asRun(staged)];
  const runs: LoadedRun[] = [];
  for (const member of staged) runs.push(await asRun([member]).catch(hintAtTogether(staged.length)));
  return runs;
}

const TOGETHER_HINT = 'If the logs are of one drive, add --together.';

const hintAtTogether =
  (logCount: number) =>
  (error: unknown): never => {
    if (logCount === 1 || !(error instanceof InputError)) throw error;
    throw refusal(`${error.message} ${TOGETHER_HINT}`);
  };

/** One log as a run of the open project, for a model that needs no gap. A missing role is the model's to report. */
export async function importLog(
  service: Service,
  file: string,
  flags: LogFlags,
): Promise<{ runId: string; warnings: string[] }> {
  const run = onlyRun(await stageLogs(service, [file], flags), file);
  refuseObstacles(run, ['no-dbc', 'dbc-matches-nothing']);
  const [runId] = await service.call('import.commit', { runs: [run.sources] });
  return { runId, warnings: readingWarnings(run) };
}

export function onlyRun(runs: LoadedRun[], place: string): LoadedRun {
  if (runs.length === 1) return runs[0];
  throw refusal(`${place} holds ${runs.length} logs, and this command takes one. Name its file.`);
}

function noLogAmong(places: string[], passedOver: string[]): InputError {
  if (passedOver.length > 0)
    return refusal([`There is no readable log in ${places.join(', ')}.`, ...passedOver].join('\n'));
  return refusal(`There is no log in ${places.join(', ')}. A DBC only describes frames: give the CAN log as well.`);
}
