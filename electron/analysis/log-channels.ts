import { pick } from '../contract/fields.ts';
import { groupBy } from '../contract/group-by.ts';
import { required } from '../contract/input-error.ts';
import type { ChannelInfo, LogInfo, StreamInfo } from '../contract/log.ts';
import type { Run, RunLog } from '../contract/run.ts';
import type { ChannelSummary } from '../contract/runs.ts';
import { signalDecoder } from '../logs/dbc/decode-signal.ts';
import { finiteOrNull, shifted, type Series } from '../models/numerics/series.ts';
import { extent, meanOf, sumOf } from '../models/numerics/statistics.ts';
import type { StoredLog } from '../store/logs.ts';
import type { Project } from '../store/project.ts';
import { applyDbcs, type DbcOutcome, type DecodedStream } from './dbc-fit.ts';

export interface Channel extends ChannelInfo {
  labels: Map<number, string> | undefined;
  /** Other channels that the file gives the same name: repeated columns, other buses, other J1939 senders. */
  namesakes: string[];
  /** In the file's own unit, against run time. Empty cells are left out. */
  read(): Series;
}

export interface OpenLog {
  info: LogInfo;
  /** The run's time at the log's first sample, in s. */
  offset: number;
  aligned: boolean;
  channels: Channel[];
  streams: StreamInfo[];
  dbcs: DbcOutcome[];
}

type Draft = Omit<Channel, 'log' | 'namesakes'> & { qualifier?: string };

function canChannels(project: Project, log: StoredLog, decoded: Iterable<DecodedStream>): Draft[] {
  const frameCount = (group: DecodedStream[]): number => sumOf(group.map(({ stream }) => stream.count));
  // A J1939 message keeps one series for each sender, whatever priorities and destinations it was sent with.
  const groups = groupBy(decoded, ({ message, stream, sender }) =>
    [message.name, message.id, stream.bus, sender].join('\n'),
  );
  groups.sort(
    (a, b) =>
      a[0].message.name.localeCompare(b[0].message.name, 'en') || b[0].fit - a[0].fit || frameCount(b) - frameCount(a),
  );
  return groups.flatMap((group) => {
    const { message, stream, sender } = group[0];
    const streams = group.map((member) => member.stream);
    return message.signals.map((signal) => ({
      name: `${message.name}.${signal.name}`,
      qualifier: `bus ${stream.bus}${sender === null ? '' : `, sender ${sender}`}`,
      unit: signal.unit,
      labels: signal.labels,
      isText: false,
      count: frameCount(group),
      read: () => project.samples.decodeFrames(log, streams, signalDecoder(message, signal)),
    }));
  });
}

/** The first of a name keeps it; the others get their qualifier, or a number. */
function nameApart(drafts: Draft[], hash: string): Channel[] {
  const taken = new Set(drafts.map((draft) => draft.name));
  const families = new Map<string, Channel>();
  return drafts.map(({ qualifier, ...draft }) => {
    const channel: Channel = { ...draft, log: hash, namesakes: [] };
    const first = families.get(draft.name);
    if (!first) {
      families.set(draft.name, channel);
      return channel;
    }
    let number = first.namesakes.length + 2;
    channel.name = `${draft.name} (${qualifier ?? number})`;
    while (taken.has(channel.name)) channel.name = `${draft.name} (${++number})`;
    taken.add(channel.name);
    first.namesakes.push(channel.name);
    return channel;
  });
}

/** A log's columns, and the signals that its DBCs describe. Nothing is read or decoded until a channel is. */
export function openLog(project: Project, { hash, offset, dbcs, alignment }: RunLog): OpenLog {
  const log = required(project.logs.find(hash), {
    en: 'A log of this run is not in the project. Import its file again.',
    ja: 'この走行のログがプロジェクトにありません。ファイルをもう一度取り込んでください。',
  });
  const streams = project.samples.streams(log);
  const { decoded, outcomes } = applyDbcs(project, streams, dbcs);
  const columns = project.samples.channels(log).map((channel): Draft => ({
    ...pick(channel, 'name', 'unit', 'labels', 'isText', 'count'),
    read: () => project.samples.readChannel(log, channel),
  }));
  const drafts = [...columns, ...canChannels(project, log, decoded.values())];
  return {
    info: log.info,
    offset,
    aligned: alignment !== 'pending',
    channels: nameApart(
      drafts.map((draft) => ({ ...draft, read: () => shifted(draft.read(), offset) })),
      hash,
    ),
    streams: streams.map((stream) => ({
      bus: stream.bus,
      id: stream.canId,
      extended: stream.extended,
      message: decoded.get(stream)?.message.name ?? null,
      count: stream.count,
      rate: stream.span > 0 ? (stream.count - 1) / stream.span : null,
      longestStep: stream.longestStep,
    })),
    dbcs: outcomes,
  };
}

/** In the file's own unit. Words have a count, a first and a last, and no statistics. */
export function summariseChannel(channel: Channel): ChannelSummary {
  const { values } = channel.read();
  const numbers = channel.isText ? new Float64Array(0) : values;

  const labelOf = (value: number | undefined) => (value === undefined ? undefined : channel.labels?.get(value)) ?? null;
  const [firstLabel, lastLabel] = [labelOf(values.at(0)), labelOf(values.at(-1))];
  return {
    name: channel.name,
    unit: channel.unit,
    count: values.length,
    first: channel.isText ? firstLabel : finiteOrNull(numbers[0]),
    last: channel.isText ? lastLabel : finiteOrNull(numbers.at(-1)),
    ...(extent(numbers) ?? { min: null, max: null }),
    mean: finiteOrNull(meanOf(numbers.filter(Number.isFinite))),
    ...(channel.labels && !channel.isText && { firstLabel, lastLabel }),
  };
}

/** Unix time of the run's time 0, in s. */
export function clockOf(project: Project, run: Run): number | null {
  const zeros = run.logs.map(({ hash, offset }) => (project.logs.find(hash)?.info.startTime ?? NaN) - offset);
  return zeros.find(Number.isFinite) ?? null;
}
