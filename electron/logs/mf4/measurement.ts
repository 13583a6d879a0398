import { conversionReader, type Conversion } from './conversions.ts';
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
export function openMeasurement(file: Mf4File, firstDataGroup: number, unfinished: number) {
  const fragmentsOf = new Map<DataGroup, Fragment[]>();
  const homes = new Map<number, { dataGroup: DataGroup; group: ChannelGroup }>();
  let streams: DataStream[] = [];
  const readConversion = conversionReader(file);
  const dataGroups = readDataGroups(file, firstDataGroup);
  for (const dataGroup of dataGroups) {
    fragmentsOf.set(dataGroup, listFragments(file, dataGroup.dataLink));
    for (const group of dataGroup.groups) homes.set(group.address, { dataGroup, group });
  }
  if (unfinished & Unfinished.lastBlockLength) {
    for (const fragments of fragmentsOf.values()) {
      const last = fragments.at(-1);
      if (last && !last.zip) last.length = Math.max(0, file.nextBlockAfter(last.address - 1) - last.address);
    }
  }

  function records(dataGroup: DataGroup): RecordCursor {
    const areCountsStale = (unfinished & (Unfinished.counts | Unfinished.lastBlockLength)) !== 0;
    return new RecordCursor(open(fragmentsOf.get(dataGroup) ?? []), dataGroup, areCountsStale);
  }

  /** Frees the memory of the streams opened so far. */
  function release(): void {
    for (const stream of streams) stream.release();
    streams = [];
  }

  function conversion(channel: Channel): Conversion {
    return readConversion(channel.conversionLink, isInteger(channel));
  }

  function unit(channel: Channel): string {
    return readText(file, channel.unitLink) || conversion(channel).unit;
  }

  /** The physical value, or the raw one where the conversion only names it. */
  function numberField(channel: Channel, group: ChannelGroup): NumberField {
    if (!holdsNumbers(channel)) throw new Damage(channel.address, BAD_BLOCK);
    const raw = rawNumberField(channel, group);
    const { fromNumber, scales } = conversion(channel);
    if (!fromNumber || !scales) return raw;
    return (record) => {
      const value = fromNumber(raw(record));
      return typeof value === 'number' ? value : NaN;
    };
  }

  /** Seconds from the file's start; undefined where the group has no time master. */
  function timeField(group: ChannelGroup): NumberField | undefined {
    const home = homes.get(group.masterGroupLink);
    if (!home) return ownTimeField(group);
    const time = ownTimeField(home.group);
    if (!time || home.group.dataBytes === 0) return time;
    const master = records(home.dataGroup);
    return ({ index }) => {
      while (master.index < index) if (!master.next()) return NaN;
      return time(master);
    };
  }

  function bytesField(channel: Channel, group: ChannelGroup): BytesField {
    checkFits(channel, group);
    if (channel.type === ChannelType.variableLength) {
      const offset = rawNumberField({ ...channel, dataType: 0 }, group);
      const find = signalData(channel);
      return (record) => find(offset(record));
    }
    const capacity = channel.bitCount >>> 3;
    const lengthChannel =
      channel.type === ChannelType.maximumLength
        ? withMembers(group.channels).find(({ address }) => address === channel.dataLink)
        : undefined;
    const length = lengthChannel ? numberField(lengthChannel, group) : () => capacity;
    const value: Bytes = { view: new DataView(new ArrayBuffer(0)), at: 0, length: 0 };
    return (record) => {
      value.view = record.view;
      value.at = record.at + channel.byteOffset;
      value.length = Math.min(capacity, length(record) >>> 0);
      return value;
    };
  }

  function ownTimeField(group: ChannelGroup): NumberField | undefined {
    const master = withMembers(group.channels).find(
      (channel) =>
        (channel.type === ChannelType.master || channel.type === ChannelType.virtualMaster) &&
        (channel.syncType === SYNC_TIME || (channel.syncType === SYNC_NONE && unit(channel) === 's')),
    );
    return master && numberField(master, group);
  }

  function signalData({ dataLink }: Channel): SignalData {
    const areOffsetsStale = (unfinished & Unfinished.signalDataOffsets) !== 0;
    const home = homes.get(dataLink);
    if (!home) return signalDataInBlocks(open(listFragments(file, dataLink)), areOffsetsStale);
    const { dataGroup, group } = home;
    return signalDataInRecords(records(dataGroup), dataGroup.groups.indexOf(group), areOffsetsStale);
  }

  function open(fragments: Fragment[]): DataStream {
    const stream = new DataStream(file, fragments);
    streams.push(stream);
    return stream;
  }

  return { file, dataGroups, records, release, conversion, unit, numberField, timeField, bytesField };
}

export type Measurement = ReturnType<typeof openMeasurement>;
