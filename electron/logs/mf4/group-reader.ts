import type { Wording } from '../../contract/wording.ts';
import type { LogSink } from '../log-reader.ts';
import { frameReader, isFramePart, type FrameReader } from './can-frames.ts';
import { Columns, type ColumnReader } from './columns.ts';
import type { NumberField } from './fields.ts';
import type { FrameSorter } from './frame-sorter.ts';
import type { Measurement } from './measurement.ts';
import { Damage } from './mf4-file.ts';
import type { Omissions } from './omissions.ts';
import type { RecordCursor } from './records.ts';
import { ChannelType, withMembers, type Channel, type ChannelGroup, type DataGroup } from './structure.ts';
import { TableBatch } from './table-batch.ts';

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
export class GroupReader {
  /** Of the last frame read. */
  latestTime = -Infinity;
  /** Records that gave a frame or a row. */
  deliveredCount = 0;
  /** Records of frames whose data bytes are not in the file. */
  withoutPayloadCount = 0;
  private readonly measurement: Measurement;
  private readonly output: Output;
  private readonly groups: ChannelGroup[];
  private readonly routes: (Route | undefined)[];
  private readonly recordCounts: number[];
  private readonly cursor: RecordCursor;

  constructor(measurement: Measurement, dataGroup: DataGroup, output: Output, channelsReadTogether: number) {
    this.measurement = measurement;
    this.output = output;
    this.groups = dataGroup.groups;
    this.routes = this.groups.map((group) =>
      this.unlessDamaged(group.name, () => this.route(group, channelsReadTogether)),
    );
    this.recordCounts = this.groups.map(() => 0);
    this.cursor = measurement.records(dataGroup);
  }

  /** Reads up to `count` records; false once the group has ended, whether well or in damage. */
  advance(count: number): boolean {
    if (this.groups.length > 0 && this.measurement.file.attempt(() => this.readRecords(count))) return true;
    this.groups.forEach((group, slot) => {
      this.routes[slot]?.table?.flush();
      const event = group.channels.find((channel) => isOtherBusEvent(channel, group));
      const records = this.recordCounts[slot];
      if (event && records > 0) this.output.omissions.add('otherBus', `${group.name} (${event.name} × ${records})`);
    });
    return false;
  }

  private readRecords(count: number): boolean {
    const { cursor, routes } = this;
    for (let done = 0; done < count; done++) {
      if (!cursor.next()) return false;
      this.recordCounts[cursor.slot]++;
      const route = routes[cursor.slot];
      if (!route) continue;
      const time = route.time(cursor);
      if (!Number.isFinite(time)) {
        this.output.sink.skip(cursor.address, NO_TIME);
        continue;
      }
      if (route.frames?.(cursor, time) === false) {
        this.output.sink.skip(cursor.address, NO_PAYLOAD);
        this.withoutPayloadCount++;
      } else if (route.frames ?? route.table) this.deliveredCount++;
      route.table?.add(cursor, time);
      this.latestTime = time;
    }
    return true;
  }

  private route(group: ChannelGroup, channelsReadTogether: number): Route | undefined {
    const { sink, omissions, sorter } = this.output;
    const hasFrames = group.channels.some(isFramePart);
    const signals = withMembers(group.channels.filter((c) => !isFramePart(c) && !isOtherBusEvent(c, group))).filter(
      ({ type, members, dataType }) =>
        type !== ChannelType.master && type !== ChannelType.virtualMaster && (members.length === 0 || dataType <= 5),
    );
    if (group.isSignalData || (!hasFrames && signals.length === 0)) return undefined;
    const time = this.measurement.timeField(group);
    if (!time || group.dataBytes === 0) {
      omissions.add(
        'noTime',
        `${group.name} (${(signals[0] ?? group.channels[0]).name}${signals.length > 1 ? ', …' : ''})`,
      );
      return undefined;
    }
    const frames = hasFrames ? frameReader(this.measurement, group, sorter) : undefined;
    const readers = this.columnReaders(group, signals);
    return {
      time,
      frames,
      table: readers.length > 0 ? new TableBatch(sink, readers, channelsReadTogether) : undefined,
    };
  }

  private columnReaders(group: ChannelGroup, signals: Channel[]): ColumnReader[] {
    const columns = new Columns(this.measurement, group, this.output.omissions);
    return signals.flatMap(
      (channel) =>
        this.unlessDamaged(channel.name, () => {
          const reader = columns.reader(channel);
          if (!reader) this.output.omissions.add('notNumbers', channel.name);
          return reader;
        }) ?? [],
    );
  }

  /** A channel or group that cannot be understood is named in the report, and the rest is read. */
  private unlessDamaged<Result>(name: string, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      const { en, ja } = error.reason;
      this.output.sink.skip(error.address, { en: `${name} was left out: ${en}`, ja: `${name} は除外しました: ${ja}` });
      return undefined;
    }
  }
}
