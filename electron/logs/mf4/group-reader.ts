import type { Wording } from '../../contract/wording.ts';
import type { LogSink } from '../log-reader.ts';
import { frameReader, isFramePart, type FrameReader } from './can-frames.ts';
import { groupColumns, type ColumnReader } from './columns.ts';
import type { NumberField } from './fields.ts';
import type { FrameSorter } from './frame-sorter.ts';
import type { Measurement } from './measurement.ts';
import type { Omissions } from './omissions.ts';
import { ChannelType, withMembers, type Channel, type ChannelGroup, type DataGroup } from './structure.ts';
import { tableBatch, type TableBatch } from './table-batch.ts';

const BUS_EVENT_NAME = /^(CAN|LIN|FLX|ETH|MOST)_/;

const NO_TIME: Wording = { en: 'a record has no valid time', ja: 'レコードの時刻が無効です' };
const NO_PAYLOAD: Wording = {
  en: "a CAN frame's data is missing or shorter than its length",
  ja: 'CAN フレームのデータがないか、データ長より短くなっています',
};

export interface Output {
  sink: LogSink;
  omissions: Omissions;
  sorter: FrameSorter;
}

/** What becomes of one channel group's records. */
interface Route {
  time: NumberField;
  frames?: FrameReader;
  table?: TableBatch;
}

export const holdsFrames = ({ groups }: DataGroup): boolean =>
  groups.some(({ channels }) => channels.some(isFramePart));

/** An event is a structure, or flat channels named like its members. */
function isOtherBusEvent(channel: Channel, group: ChannelGroup): boolean {
  const isEvent = channel.members.length > 0 || channel.name.includes('.');
  return group.isBusEvent && isEvent && BUS_EVENT_NAME.test(channel.name) && !isFramePart(channel);
}

/** Reads one data group in a single pass, sorted or not, into frames and tables. */
export function groupReader(
  measurement: Measurement,
  dataGroup: DataGroup,
  output: Output,
  channelsReadTogether: number,
) {
  const progress = {
    /** Of the last frame read. */
    latestTime: -Infinity,
    /** Records that gave a frame or a row. */
    deliveredCount: 0,
    /** Records of frames whose data bytes are not in the file. */
    withoutPayloadCount: 0,
  };
  const { sink, omissions, sorter } = output;
  const { groups } = dataGroup;
  const routes = groups.map((group) => unlessDamaged(group.name, () => routeOf(group)));
  const recordCounts = groups.map(() => 0);
  const cursor = measurement.records(dataGroup);

  /** Reads up to `count` records; false once the group has ended, whether well or in damage. */
  function advance(count: number): boolean {
    if (groups.length > 0 && measurement.file.attempt(() => readRecords(count))) return true;
    groups.forEach((group, slot) => {
      routes[slot]?.table?.flush();
      const event = group.channels.find((channel) => isOtherBusEvent(channel, group));
      const records = recordCounts[slot];
      if (event && records > 0) omissions.add('otherBus', `${group.name} (${event.name} × ${records})`);
    });
    return false;
  }

  function readRecords(count: number): boolean {
    for (let done = 0; done < count; done++) {
      if (!cursor.next()) return false;
      recordCounts[cursor.slot]++;
      const route = routes[cursor.slot];
      if (!route) continue;
      const time = route.time(cursor);
      if (!Number.isFinite(time)) {
        sink.skip(cursor.address, NO_TIME);
        continue;
      }
      if (route.frames?.(cursor, time) === false) {
        sink.skip(cursor.address, NO_PAYLOAD);
        progress.withoutPayloadCount++;
      } else if (route.frames ?? route.table) progress.deliveredCount++;
      route.table?.add(cursor, time);
      progress.latestTime = time;
    }
    return true;
  }

  function routeOf(group: ChannelGroup): Route | undefined {
    const hasFrames = group.channels.some(isFramePart);
    const signals = withMembers(group.channels.filter((c) => !isFramePart(c) && !isOtherBusEvent(c, group))).filter(
      ({ type, members, dataType }) =>
        type !== ChannelType.master && type !== ChannelType.virtualMaster && (members.length === 0 || dataType <= 5),
    );
    if (group.isSignalData || (!hasFrames && signals.length === 0)) return undefined;
    const time = measurement.timeField(group);
    if (!time || group.dataBytes === 0) {
      omissions.add(
        'noTime',
        `${group.name} (${(signals[0] ?? group.channels[0]).name}${signals.length > 1 ? ', …' : ''})`,
      );
      return undefined;
    }
    const frames = hasFrames ? frameReader(measurement, group, sorter) : undefined;
    const readers = columnReaders(group, signals);
    return {
      time,
      frames,
      table: readers.length > 0 ? tableBatch(sink, readers, channelsReadTogether) : undefined,
    };
  }

  function columnReaders(group: ChannelGroup, signals: Channel[]): ColumnReader[] {
    const readerOf = groupColumns(measurement, group, omissions);
    return signals.flatMap(
      (channel) =>
        unlessDamaged(channel.name, () => {
          const reader = readerOf(channel);
          if (!reader) omissions.add('notNumbers', channel.name);
          return reader;
        }) ?? [],
    );
  }

  /** A channel or group that cannot be understood is named in the report, and the rest is read. */
  function unlessDamaged<Result>(name: string, work: () => Result): Result | undefined {
    return measurement.file.attempt(work, ({ address, reason: { en, ja } }) =>
      sink.skip(address, { en: `${name} was left out: ${en}`, ja: `${name} は除外しました: ${ja}` }),
    );
  }

  return { progress, advance };
}

export type GroupReader = ReturnType<typeof groupReader>;
