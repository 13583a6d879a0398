import { InputError, UnreadableLog } from '../../contract/input-error.ts';
import type { LogReport } from '../../contract/log.ts';
import type { ReadOptions } from '../../contract/read-options.ts';
import { describeLosses } from '../../contract/log-losses.ts';
import type { LogSource } from '../../logs/log-source.ts';
import { readLog } from '../../logs/readers.ts';
import type { Project } from '../project.ts';
import { StoringSink, type StoredSpan } from './storing-sink.ts';

export interface IngestedLog extends StoredSpan {
  format: string;
  options: ReadOptions;
}

function noSamples(name: string, format: string, report: LogReport): InputError {
  const [cause] = describeLosses(format, report);
  return new UnreadableLog({
    en: `${name} (${format}) holds no samples or frames. ${cause?.en ?? 'Check that the logger was recording.'}`,
    ja: `${name}（${format}）にはサンプルもフレームもありません。${cause?.ja ?? 'ロガーが記録していたか確認してください。'}`,
  });
}

/** Writes a log's samples under `logId`, which `LogStore.begin` gave. */
export async function ingestLog(
  project: Project,
  logId: number,
  source: LogSource,
  options: ReadOptions,
): Promise<IngestedLog> {
  const sink = new StoringSink(project.db, logId, source.name, options);
  const format = await readLog(source, sink, options).catch((error: unknown) => {
    throw error instanceof InputError && !error.question ? new UnreadableLog(error.wording) : error;
  });
  const span = sink.finish();
  if (!span) throw noSamples(source.name, format, sink.report);
  return { ...span, format, options };
}
