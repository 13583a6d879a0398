import type { Wording } from '../../contract/wording.ts';
import type { DataStream } from './data-stream.ts';
import { BAD_BLOCK, Damage, uint64 } from './mf4-file.ts';
import type { ChannelGroup, DataGroup } from './structure.ts';

const LENGTH_PREFIX_BYTES = 4;
/** Blocks are aligned to 8 bytes, and some writers count the filling as data. */
const MAX_PADDING_BYTES = 7;

const RECORDS_MISSING: Wording = { en: 'the last records are missing', ja: '末尾のレコードが欠けています' };
const UNKNOWN_RECORD: Wording = {
  en: 'a record belongs to no channel group',
  ja: 'どのチャンネルグループにも属さないレコードがあります',
};
const UNCOUNTED_RECORDS: Wording = {
  en: 'a channel group holds more records than it declares',
  ja: 'チャンネルグループに宣言より多くのレコードがあります',
};

/** The record that a cursor stands on. It is valid until the cursor moves. */
export interface RecordView {
  view: DataView;
  at: number;
  /** Among the records of its channel group, from 0. */
  index: number;
}

/** Walks through a data group's records in file order. */
export class RecordCursor implements RecordView {
  view: DataView;
  at = 0;
  index = -1;
  /** The record's channel group, as an index into the data group's. */
  slot = 0;
  /** Without the record id or length prefix. */
  length = 0;
  private readonly stream: DataStream;
  private readonly dataGroup: DataGroup;
  private readonly areCountsStale: boolean;
  private readonly slotOfId: Map<number, number>;
  private readonly counts: number[];
  private offset = 0;

  constructor(stream: DataStream, dataGroup: DataGroup, areCountsStale: boolean) {
    this.stream = stream;
    this.dataGroup = dataGroup;
    this.areCountsStale = areCountsStale;
    this.view = stream.view;
    this.slotOfId = new Map(dataGroup.groups.map(({ recordId }, slot) => [recordId, slot]));
    this.counts = dataGroup.groups.map(() => 0);
  }

  /** Roughly where the cursor is in the file. */
  get address(): number {
    return this.stream.addressOf(this.offset) || this.dataGroup.address;
  }

  /** False at the end; throws `Damage` where the records end badly. */
  next(): boolean {
    const { stream } = this;
    const { recordIdBytes, groups } = this.dataGroup;
    let offset = this.offset + recordIdBytes;
    if (recordIdBytes > 0) {
      const slot = stream.load(this.offset, recordIdBytes) ? this.slotOfId.get(this.recordId()) : undefined;
      if (slot === undefined) return this.end(UNKNOWN_RECORD);
      this.slot = slot;
    } else if (groups.length !== 1) {
      throw new Damage(this.dataGroup.address, BAD_BLOCK);
    } else if (this.hasAllOf(groups[0])) return this.end(UNCOUNTED_RECORDS);

    const group = groups[this.slot];
    let length = group.dataBytes + group.invalidationBytes;
    if (group.isSignalData) {
      if (!stream.load(offset, LENGTH_PREFIX_BYTES)) return this.end(RECORDS_MISSING);
      length = stream.view.getUint32(stream.at, true);
      offset += LENGTH_PREFIX_BYTES;
    }
    if (offset + length === this.offset) return false;
    if (!stream.load(offset, length)) return this.end(RECORDS_MISSING);
    this.view = stream.view;
    this.at = stream.at;
    this.length = length;
    this.index = this.counts[this.slot]++;
    this.offset = offset + length;
    return true;
  }

  /** A count of 0 is never trusted over the data. */
  private hasAllOf({ recordCount }: ChannelGroup): boolean {
    return !this.areCountsStale && recordCount > 0 && this.counts[0] === recordCount;
  }

  private recordId(): number {
    const { view, at } = this.stream;
    switch (this.dataGroup.recordIdBytes) {
      case 1:
        return view.getUint8(at);
      case 2:
        return view.getUint16(at, true);
      case 4:
        return view.getUint32(at, true);
      case 8:
        return uint64(view, at);
      default:
        throw new Damage(this.dataGroup.address, BAD_BLOCK);
    }
  }

  private end(reason: Wording): false {
    const rest = this.stream.length - this.offset;
    const isPadding = rest === 0 || (rest <= MAX_PADDING_BYTES && this.isZero(rest));
    if (!isPadding) throw new Damage(this.address, reason);
    const isShort = (group: ChannelGroup, slot: number): boolean =>
      !group.isSignalData && this.counts[slot] < group.recordCount;
    if (!this.areCountsStale && this.dataGroup.groups.some(isShort)) throw new Damage(this.address, RECORDS_MISSING);
    return false;
  }

  private isZero(length: number): boolean {
    const { stream } = this;
    stream.load(this.offset, length);
    return new Uint8Array(stream.view.buffer, stream.view.byteOffset + stream.at, length).every((byte) => byte === 0);
  }
}

/** The bytes of one value. They are valid until the next is asked for. */
export interface Bytes {
  view: DataView;
  at: number;
  length: number;
}

/** Finds a variable-length value by the offset in its record; undefined where it is not there. */
export type SignalData = (offset: number) => Bytes | undefined;

/** Values in blocks of their own. Where `areOffsetsStale`, each call gives the next. */
export function signalDataInBlocks(stream: DataStream, areOffsetsStale: boolean): SignalData {
  const value: Bytes = { view: stream.view, at: 0, length: 0 };
  let nextOffset = 0;
  return (recorded) => {
    const offset = areOffsetsStale ? nextOffset : recorded;
    if (!stream.load(offset, LENGTH_PREFIX_BYTES)) return undefined;
    value.length = stream.view.getUint32(stream.at, true);
    if (!stream.load(offset, LENGTH_PREFIX_BYTES + value.length)) return undefined;
    value.view = stream.view;
    value.at = stream.at + LENGTH_PREFIX_BYTES;
    nextOffset = offset + LENGTH_PREFIX_BYTES + value.length;
    return value;
  };
}

/** Values that are records of their own among the others, found by a second cursor that keeps up with the first. */
export function signalDataInRecords(cursor: RecordCursor, slot: number, areOffsetsStale: boolean): SignalData {
  let currentOffset = -1;
  let nextOffset = 0;
  let hasEnded = false;
  return (recorded) => {
    const offset = areOffsetsStale ? nextOffset : recorded;
    while (nextOffset <= offset && !hasEnded) {
      hasEnded = !cursor.next();
      if (hasEnded || cursor.slot !== slot) continue;
      currentOffset = nextOffset;
      nextOffset += LENGTH_PREFIX_BYTES + cursor.length;
    }
    return currentOffset === offset && !hasEnded ? cursor : undefined;
  };
}
