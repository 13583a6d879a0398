import type { Command } from 'commander';
import type { ChannelSummary } from '../../contract/runs.ts';
import { onlyRun, readingWarnings, refuseObstacles, stageLogs } from '../load-logs.ts';
import { addLogOptions, type LogFlags } from '../log-options.ts';
import { printResult, textTable } from '../output.ts';
import { withProgress } from '../progress.ts';
import { withScratchProject } from '../with-service.ts';

const FIELDS = ['name', 'unit', 'count', 'first', 'last', 'min', 'max', 'mean'] as const;

async function listChannels(file: string, flags: LogFlags): Promise<void> {
  const document = await withScratchProject(async (service) => {
    const run = onlyRun(await stageLogs(service, [file], flags), file);
    refuseObstacles(run, ['no-dbc', 'dbc-matches-nothing']);
    const [log] = run.sources.logs;
    const channels = await withProgress('Decoding', (show) => service.call('runs.channelSummaries', { log }, show));
    return { channels, warnings: readingWarnings(run) };
  });
  const columns = FIELDS.map((field) => ({
    label: field,
    value: (channel: ChannelSummary) => channel[field],
    digits: field === 'count' ? 0 : undefined,
  }));
  printResult(flags, document, () => textTable(document.channels, columns));
}

export function addChannelsCommand(program: Command): void {
  const command = program.command('channels').description('list a log’s channels, in its own units').argument('<log>');
  addLogOptions(command).action(listChannels);
}
