import type { Wording } from '../../contract/wording.ts';
import { Damage } from './mf4-file.ts';
import type { RecordView } from './records.ts';
import { ChannelType, type Channel, type ChannelGroup } from './structure.ts';

export type NumberField = (record: RecordView) => number;

/** Data types 0 to 5 are unsigned, signed and floating point, each little- and then big-endian. */
const FIRST_SIGNED = 2;
const FIRST_FLOAT = 4;
const LAST_NUMERIC = 5;

const BAD_LAYOUT: Wording = {
  en: 'its position or size does not fit its record',
  ja: '位置またはサイズがレコードと合いません',
};

const isVirtual = ({ type }: Channel): boolean => type === ChannelType.virtualMaster || type === ChannelType.virtual;

export const isInteger = (channel: Channel): boolean => isVirtual(channel) || channel.dataType < FIRST_FLOAT;

export function holdsNumbers(channel: Channel): boolean {
  if (channel.isArray || channel.type === ChannelType.variableLength || channel.type > ChannelType.virtual)
    return false;
  return isVirtual(channel) || channel.dataType <= LAST_NUMERIC;
}

export function checkFits(channel: Channel, group: ChannelGroup): void {
  const end = channel.byteOffset + Math.ceil((channel.bitOffset + channel.bitCount) / 8);
  if (channel.bitOffset > 7 || end > group.dataBytes) throw new Damage(channel.address, BAD_LAYOUT);
}

/** Reads a channel's stored number, before any conversion. */
export function rawNumberField(channel: Channel, group: ChannelGroup): NumberField {
  if (isVirtual(channel)) return (record) => record.index;
  checkFits(channel, group);
  const field = isInteger(channel) ? integerField(channel) : floatField(channel);
  if (!field) throw new Damage(channel.address, BAD_LAYOUT);
  return field;
}

/** Undefined for a channel whose samples are all valid. */
export function invalidityField(channel: Channel, group: ChannelGroup): ((record: RecordView) => boolean) | undefined {
  const bit = channel.invalidationBit;
  if (channel.isAllInvalid) return () => true;
  if (bit === undefined || group.invalidationBytes === 0) return undefined;
  if (bit >= 8 * group.invalidationBytes) throw new Damage(channel.address, BAD_LAYOUT);
  const offset = group.dataBytes + (bit >>> 3);
  const mask = 1 << (bit & 7);
  return ({ view, at }) => (view.getUint8(at + offset) & mask) !== 0;
}

function floatField(channel: Channel): NumberField | undefined {
  const { byteOffset, bitOffset, bitCount, dataType } = channel;
  const little = dataType % 2 === 0;
  if (bitOffset !== 0) return undefined;
  if (bitCount === 64) return ({ view, at }) => view.getFloat64(at + byteOffset, little);
  if (bitCount === 32) return ({ view, at }) => view.getFloat32(at + byteOffset, little);
  if (bitCount === 16) return ({ view, at }) => halfPrecision(view.getUint16(at + byteOffset, little));
  return undefined;
}

function halfPrecision(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = (bits & 0x3ff) / 1024;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/** The bytes that the field touches are taken as one number in its byte order, shifted down and masked. */
function integerField({ byteOffset, bitOffset, bitCount, dataType }: Channel): NumberField | undefined {
  if (bitCount < 1 || bitCount > 64) return undefined;
  const little = dataType % 2 === 0;
  const signed = dataType >= FIRST_SIGNED;
  const byteCount = Math.ceil((bitOffset + bitCount) / 8);
  const highestByte = little ? byteOffset + byteCount - 1 : byteOffset;
  const step = little ? -1 : 1;

  if (byteCount <= 4) {
    const [up, down] = [32 - bitOffset - bitCount, 32 - bitCount];
    return ({ view, at }) => {
      let word = 0;
      for (let index = 0; index < byteCount; index++)
        word = (word << 8) | view.getUint8(at + highestByte + step * index);
      return signed ? (word << up) >> down : (word << up) >>> down;
    };
  }

  // Wider fields are read as their lowest 3 bytes and the rest, each exact, so that the sum is rounded only once.
  const topBits = bitOffset + bitCount - 8 * (byteCount - 1);
  const topShift = 32 - topBits;
  const lowSpan = 2 ** (24 - bitOffset);
  return ({ view, at }) => {
    const top = view.getUint8(at + highestByte) << topShift;
    let high = signed ? top >> topShift : top >>> topShift;
    let low = 0;
    let index = 1;
    for (; index < byteCount - 3; index++) high = high * 256 + view.getUint8(at + highestByte + step * index);
    for (; index < byteCount; index++) low = (low << 8) | view.getUint8(at + highestByte + step * index);
    return high * lowSpan + (low >>> bitOffset);
  };
}
