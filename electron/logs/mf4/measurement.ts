import { Conversions, type Conversion } from './conversions.ts';
import { DataStream, listFragments, type Fragment } from './data-stream.ts';
import { checkFits, holdsNumbers, isInteger, rawNumberField, type NumberField } from './fields.ts';
import { BAD_BLOCK, Damage, type Mf4File } from './mf4-file.ts';
import {
  RecordCursor,
  signalDataInBlocks,
  signalDataInRecords,
  type Bytes,
  type RecordView,
  type SignalData,
} from './records.ts';
import {
  ChannelType,
  readDataGroups,
  withMembers,
  type Channel,
  type ChannelGroup,
  type DataGroup,
} from './structure.ts';
import { readText } from './texts.ts';

/** What a logger that never closed its file has left to be put right, as the file's first block lists it. */
export const Unfinished = { counts: 0x01, lastBlockLength: 0x04, signalDataOffsets: 0x40 } as const;

const SYNC_NONE = 0;
const SYNC_TIME = 1;

/** Undefined where the value is not in the file. */
export type BytesField = (record: RecordView) => Bytes | undefined;

/** A file's groups, and the means to read their records and the channels in them. */
export class Measurement {
  readonly file: Mf4File;
  readonly dataGroups: DataGroup[];
  private readonly unfinished: number;
  private readonly conversions: Conversions;
  private readonly fragments = new Map<DataGroup, Fragment[]>();
  private readonly homes = new Map<number, { dataGroup: DataGroup; group: ChannelGroup }>();
  private streams: DataStream[] = [];

  constructor(file: Mf4File, firstDataGroup: number, unfinished: number) {
    this.file = file;
    this.unfinished = unfinished;
    this.conversions = new Conversions(file);
    this.dataGroups = readDataGroups(file, firstDataGroup);
    for (const dataGroup of this.dataGroups) {
      this.fragments.set(dataGroup, listFragments(file, dataGroup.dataLink));
      for (const group of dataGroup.groups) this.homes.set(group.address, { dataGroup, group });
    }
    if (unfinished & Unfinished.lastBlockLength) {
      for (const fragments of this.fragments.values()) {
        const last = fragments.at(-1);
        if (last && !last.zip) last.length = Math.max(0, file.nextBlockAfter(last.address - 1) - last.address);
      }
    }
  }

  records(dataGroup: DataGroup): RecordCursor {
    const areCountsStale = (this.unfinished & (Unfinished.counts | Unfinished.lastBlockLength)) !== 0;
    return new RecordCursor(this.open(this.fragments.get(dataGroup) ?? []), dataGroup, areCountsStale);
  }

  /** Frees the memory of the streams opened so far. */
  release(): void {
    for (const stream of this.streams) stream.release();
    this.streams = [];
  }

  conversion(channel: Channel): Conversion {
    return this.conversions.read(channel.conversionLink, isInteger(channel));
  }

  unit(channel: Channel): string {
    return readText(this.file, channel.unitLink) || this.conversion(channel).unit;
  }

  /** The physical value, or the raw one where the conversion only names it. */
  numberField(channel: Channel, group: ChannelGroup): NumberField {
    if (!holdsNumbers(channel)) throw new Damage(channel.address, BAD_BLOCK);
    const raw = rawNumberField(channel, group);
    const { fromNumber, scales } = this.conversion(channel);
    if (!fromNumber || !scales) return raw;
    return (record) => {
      const value = fromNumber(raw(record));
      return typeof value === 'number' ? value : NaN;
    };
  }

  /** Seconds from the file's start; undefined where the group has no time master. */
  timeField(group: ChannelGroup): NumberField | undefined {
    const home = this.homes.get(group.masterGroupLink);
    if (!home) return this.ownTimeField(group);
    const time = this.ownTimeField(home.group);
    if (!time || home.group.dataBytes === 0) return time;
    const master = this.records(home.dataGroup);
    return ({ index }) => {
      while (master.index < index) if (!master.next()) return NaN;
      return time(master);
    };
  }

  bytesField(channel: Channel, group: ChannelGroup): BytesField {
    checkFits(channel, group);
    if (channel.type === ChannelType.variableLength) {
      const offset = rawNumberField({ ...channel, dataType: 0 }, group);
      const find = this.signalData(channel);
      return (record) => find(offset(record));
    }
    const capacity = channel.bitCount >>> 3;
    const lengthChannel =
      channel.type === ChannelType.maximumLength
        ? withMembers(group.channels).find(({ address }) => address === channel.dataLink)
        : undefined;
    const length = lengthChannel ? this.numberField(lengthChannel, group) : () => capacity;
    const value: Bytes = { view: new DataView(new ArrayBuffer(0)), at: 0, length: 0 };
    return (record) => {
      value.view = record.view;
      value.at = record.at + channel.byteOffset;
      value.length = Math.min(capacity, length(record) >>> 0);
      return value;
    };
  }

  private ownTimeField(group: ChannelGroup): NumberField | undefined {
    const master = withMembers(group.channels).find(
      (channel) =>
        (channel.type === ChannelType.master || channel.type === ChannelType.virtualMaster) &&
        (channel.syncType === SYNC_TIME || (channel.syncType === SYNC_NONE && this.unit(channel) === 's')),
    );
    return master && this.numberField(master, group);
  }

  private signalData({ dataLink }: Channel): SignalData {
    const areOffsetsStale = (this.unfinished & Unfinished.signalDataOffsets) !== 0;
    const home = this.homes.get(dataLink);
    if (!home) return signalDataInBlocks(this.open(listFragments(this.file, dataLink)), areOffsetsStale);
    const { dataGroup, group } = home;
    return signalDataInRecords(this.records(dataGroup), dataGroup.groups.indexOf(group), areOffsetsStale);
  }

  private open(fragments: Fragment[]): DataStream {
    const stream = new DataStream(this.file, fragments);
    this.streams.push(stream);
    return stream;
  }
}
