import type { Command } from 'commander';
import { firstOf } from '../../contract/wording.ts';
import type { Service } from '../../service/service.ts';
import { describeObstacle, refuseObstacles, stageLogs, type LoadedRun } from '../load-logs.ts';
import { addAlignmentOptions, addLogOptions, type LogFlags } from '../log-options.ts';
import { printResult } from '../output.ts';
import { withProject } from '../with-service.ts';

interface ImportFlags extends LogFlags {
  strict?: boolean;
}

const UNKNOWN_IDS_LISTED = 12;

/** The public shape of a log's report. Fields may be added, and never renamed. */
function publicReports({ inspection, duplicateOf }: LoadedRun) {
  return inspection.logs.map(({ name, hash, format, bytes, startTime, duration, report, streams }) => ({
    ...{ name, hash, format, bytes, startTime, duration },
    alreadyImported: duplicateOf !== null,
    profile: inspection.mapping.profile,
    channels: inspection.channels.filter((channel) => channel.log === hash).length,
    ...report,
    unknownIds: streams.flatMap(({ bus, id, extended, count, message }) =>
      id !== null && message === null ? [{ bus, id, extended, count }] : [],
    ),
    streams,
  }));
}

function describeReport(log: ReturnType<typeof publicReports>[number]): string {
  const read = [log.rows > 0 && `${log.rows} rows`, log.frames > 0 && `${log.frames} frames`]
    .filter(Boolean)
    .join(', ');
  const rates = log.streams.flatMap((stream) => stream.rate ?? []).sort((a, b) => a - b);
  const rateRange = new Set([rates.at(0), rates.at(-1)].map((rate) => rate?.toPrecision(3)));
  const unknown = log.unknownIds.map(({ bus, id }) => `${bus}:0x${id.toString(16)}`);
  const holes = log.holes.map(({ start, end }) => `${start.toFixed(1)} to ${end.toFixed(1)} s`);
  return [
    `${log.name} (${log.format}): ${log.alreadyImported ? 'in the project already' : 'imported'}`,
    `${read}, ${log.duration.toFixed(1)} s, ${log.channels} channels`,
    rates.length > 0 && `rate: ${[...rateRange].map(Number).join(' to ')} Hz`,
    log.profile !== null && `profile: ${log.profile}`,
    log.emptyCells > 0 && `empty cells: ${log.emptyCells}`,
    log.holeCount > 0 && `holes: ${log.holeCount} (${holes.join(', ')})`,
    unknown.length > 0 && `ids that no DBC knows: ${unknown.length} (${firstOf(unknown, UNKNOWN_IDS_LISTED)})`,
  ]
    .filter(Boolean)
    .join('\n  ');
}

/** Importing a log again with a DBC or a mapping changes its run; without either, it changes nothing. */
async function remap(service: Service, run: LoadedRun): Promise<string[]> {
  const stored = (await service.call('runs.list', {})).find(({ id }) => id === run.duplicateOf);
  if (!stored) return [];
  if (stored.logs.length > run.sources.logs.length || stored.logs[0].hash !== run.log.hash)
    return [`${run.log.name} is one of the logs of "${stored.name}". Change its DBCs and mapping in the app.`];
  if (run.inspection.obstacles.length > 0 && stored.mapping.cars.some((car) => Object.keys(car.roles).length > 0)) {
    return [`${run.log.name} keeps the DBCs and mapping that it had, as the new ones are incomplete.`];
  }
  await service.call('runs.update', { id: stored.id, sources: run.sources });
  return [];
}

async function importLogs(project: string, places: string[], flags: ImportFlags): Promise<void> {
  const work = async (service: Service) => {
    const runs = await stageLogs(service, places, flags, { weighSamples: true, strict: flags.strict });
    for (const run of runs) refuseObstacles(run, flags.strict ? undefined : ['dbc-matches-nothing', 'channel']);
    const fresh = runs.filter((run) => run.duplicateOf === null);
    await service.call('import.commit', { runs: fresh.map((run) => run.sources) });
    const joins = runs[0].sources.logs.length > 1;
    const remaps = joins || (flags.dbc ?? flags.map ?? flags.profile ?? flags.gapCode ?? flags.antennas) !== undefined;
    const warnings: string[] = [];
    for (const run of runs) {
      const changes = run.duplicateOf === null || remaps;
      warnings.push(...run.warnings);
      if (changes)
        warnings.push(
          ...run.inspection.obstacles.map(describeObstacle),
          ...run.inspection.warnings.map(({ en }) => en),
        );
      if (run.duplicateOf !== null && remaps) warnings.push(...(await remap(service, run)));
    }
    return { logs: runs.flatMap(publicReports), warnings: [...new Set(warnings)] };
  };
  const document = await withProject(project, work, { create: true });
  printResult(flags, document, () => document.logs.map(describeReport).join('\n'));
}

export function addImportCommand(program: Command): void {
  const command = program
    .command('import')
    .description('add logs, or folders of them, to a project, which is made if there is none')
    .argument('<project>')
    .argument('<log...>')
    .option(
      '--strict',
      'refuse a log whose braking cannot be judged, and a folder’s unreadable file, rather than warn',
    );
  addLogOptions(addAlignmentOptions(command)).action(importLogs);
}
