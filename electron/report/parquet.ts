import { fileWriter, parquetWriteFile, ParquetWriter, schemaFromColumnData, type ColumnSource } from 'hyparquet-writer';
import { setImmediate } from 'node:timers/promises';
import manifest from '../../package.json' with { type: 'json' };
import type { Job } from '../analysis/job.ts';
import { openLog, type Channel } from '../analysis/log-channels.ts';
import type { Sheet } from '../contract/table-files.ts';
import type { Wording } from '../contract/wording.ts';
import type { Series } from '../models/numerics/series.ts';
import type { DescribedRun } from './chosen-runs.ts';
import type { Hide } from './hide-names.ts';

const ROWS_PER_GROUP = 100_000;

type Label = Pick<Channel, 'name' | 'unit' | 'labels' | 'isText'> & { runId: string; logNumber: number };

/** A row for each sample. Every file has these same columns, so a folder of them reads as one table. */
function columnsOf({ runId, logNumber, name, unit, labels, isText }: Label, { times, values }: Series): ColumnSource[] {
  const repeated = <Value>(value: Value): Value[] => new Array<Value>(times.length).fill(value);
  const words = labels ? Array.from(values, (value) => labels.get(value) ?? null) : repeated(null);
  return [
    { name: 'run_id', type: 'STRING', nullable: false, statistics: false, data: repeated(runId) },
    { name: 'log', type: 'INT32', nullable: false, statistics: false, data: repeated(logNumber) },
    { name: 'channel', type: 'STRING', nullable: false, data: repeated(name) },
    { name: 'unit', type: 'STRING', nullable: false, statistics: false, data: repeated(unit) },
    { name: 'time', type: 'DOUBLE', nullable: false, encoding: 'PLAIN', data: times },
    { name: 'value', type: 'DOUBLE', encoding: 'PLAIN', data: isText ? repeated(null) : values },
    { name: 'text', type: 'STRING', statistics: false, data: words },
  ];
}

function metadataOf(run: DescribedRun): string {
  const { id, name, subjectCode, condition, vehicle, roadState, simulated, start, mapping } = run;
  const logs = run.logs.map(({ hash, info, offset, alignment = null, dbcs }) => ({
    ...{ name: info?.name, sha256: hash, offset, alignment },
    dbcs: dbcs.map((dbc) => ({ name: dbc.name, sha256: dbc.hash, bus: dbc.bus })),
  }));
  const about = { id, name, subject: subjectCode, condition, vehicle, roadState, simulated, start };
  return JSON.stringify({ version: manifest.version, run: about, logs, mapping });
}

/** Writes every decoded channel of a run, in its log's own unit, holding one channel at a time. Returns warnings. */
export async function writeChannels(job: Job, run: DescribedRun, file: string, hide: Hide): Promise<Wording[]> {
  const none = { times: new Float64Array(), values: new Float64Array() };
  const blank = { runId: '', logNumber: 0, name: '', unit: '', labels: undefined, isText: false };
  const parquet = new ParquetWriter({
    writer: fileWriter(file),
    schema: schemaFromColumnData({ columnData: columnsOf(blank, none) }),
    kvMetadata: [{ key: 'track_debrief', value: metadataOf(run) }],
  });
  const logs = run.logs.map((log) => (log.info ? openLog(job.project, log) : null));
  const channels = logs.flatMap((log, index) => (log?.channels ?? []).map((one) => ({ ...one, logNumber: index + 1 })));
  const label = { en: `Writing ${run.name}`, ja: `${run.name} を書き出し中` };
  for (const [index, channel] of channels.entries()) {
    const { times, values } = channel.read();
    const name = hide.text(channel.name);
    const labels = channel.labels && new Map([...channel.labels].map(([value, word]) => [value, hide.text(word)]));
    for (let start = 0; start < times.length; start += ROWS_PER_GROUP) {
      await setImmediate(); // Lets a command hear an interrupt.
      job.progress((index + start / times.length) / channels.length, label);
      const end = start + ROWS_PER_GROUP;
      const piece = { times: times.subarray(start, end), values: values.subarray(start, end) };
      await parquet.write({
        columnData: columnsOf({ ...channel, name, labels, runId: run.id }, piece),
        rowGroupSize: ROWS_PER_GROUP,
      });
    }
  }
  await parquet.finish();

  return logs.flatMap((log, index) => {
    const [en, ja] = [`${run.name}, log ${index + 1}`, `${run.name} のログ ${index + 1}`];
    if (!log)
      return {
        en: `${en} is not in the project. Import it again.`,
        ja: `${ja} がプロジェクトにありません。取り込み直してください。`,
      };
    if (log.channels.length === 0)
      return {
        en: `${en} has no decoded channel. Add its DBC.`,
        ja: `${ja} にはデコード済みのチャンネルがありません。DBC を追加してください。`,
      };
    if (log.aligned) return [];
    return {
      en: `${en} is not aligned yet, so its times are not the run’s.`,
      ja: `${ja} は時刻合わせが済んでいないため、時刻が走行と一致しません。`,
    };
  });
}

/** A column has the type of its values. One without any is of numbers if it has a unit, and otherwise of text. */
export function writeTable([headings, ...rows]: Sheet, filename: string): void {
  const columnData = headings.map(String).map((name, place): ColumnSource => {
    const data = rows.map((row) => row[place] ?? null);
    const sample = data.find((value) => value !== null) ?? (name.endsWith(']') ? 0 : '');
    return {
      name,
      data,
      type: typeof sample === 'string' ? 'STRING' : typeof sample === 'number' ? 'DOUBLE' : 'BOOLEAN',
    };
  });
  const value = JSON.stringify({ version: manifest.version });
  parquetWriteFile({ filename, columnData, kvMetadata: [{ key: 'track_debrief', value }] });
}
