import type { Column } from '../log-reader.ts';
import type { ByteTexts } from './byte-texts.ts';
import { holdsNumbers, invalidityField, rawNumberField, type NumberField } from './fields.ts';
import type { Measurement } from './measurement.ts';
import { MAX_LABELS, type Omissions } from './omissions.ts';
import type { Channel, ChannelGroup } from './structure.ts';

export interface ColumnReader {
  column: Column;
  /** NaN for a missing sample. */
  read: NumberField;
}

const utf16Little = new TextDecoder('utf-16le');
const utf16Big = new TextDecoder('utf-16be');
const beforeZero = (text: string): string => text.split('\0', 1)[0];

/** By the channel's data type. */
const TEXT_DECODERS = new Map<number, (bytes: Uint8Array, texts: ByteTexts) => string>([
  [6, (bytes, texts) => texts.decode(bytes)],
  [7, (bytes, texts) => texts.decode(bytes)],
  [8, (bytes) => beforeZero(utf16Little.decode(bytes))],
  [9, (bytes) => beforeZero(utf16Big.decode(bytes))],
]);

/** Makes the columns of one channel group. */
export function groupColumns(measurement: Measurement, group: ChannelGroup, omissions: Omissions) {
  function numbers(channel: Channel, column: Column): NumberField {
    const { fromNumber, hasTexts, scales } = measurement.conversion(channel);
    if (!fromNumber || !hasTexts) return measurement.numberField(channel, group);
    const raw = rawNumberField(channel, group);
    if (!scales) return labelled(raw, fromNumber, column);
    return (record) => {
      const value = fromNumber(raw(record));
      if (typeof value === 'number') return value;
      // The raw code for "sensor fault" would pass for a measurement among scaled values.
      omissions.add('wordsAmongNumbers', column.name);
      return NaN;
    };
  }

  /** Raw values, with a label for each that occurs. */
  function labelled(raw: NumberField, describe: (raw: number) => number | string, column: Column): NumberField {
    const labels = (column.labels = new Map<number, string>());
    let previous = NaN;
    return (record) => {
      const value = raw(record);
      if (value === previous || Number.isNaN(value) || labels.has(value)) return value;
      previous = value;
      const text = describe(value);
      if (typeof text !== 'string' || text === '') return value;
      if (labels.size < MAX_LABELS) labels.set(value, text);
      else omissions.add('tooManyTexts', column.name);
      return value;
    };
  }

  function texts(channel: Channel, column: Column, decode: (bytes: Uint8Array) => string): NumberField {
    const field = measurement.bytesField(channel, group);
    const { fromText, givesNumbersForText } = measurement.conversion(channel);
    const labels = new Map<number, string>();
    const codes = new Map<string, number>();
    if (!givesNumbersForText) Object.assign(column, { labels, isText: true });
    return (record) => {
      const bytes = field(record);
      if (!bytes) {
        omissions.add('lostTexts', column.name);
        return NaN;
      }
      const stored = decode(new Uint8Array(bytes.view.buffer, bytes.view.byteOffset + bytes.at, bytes.length));
      const value = fromText ? fromText(stored) : stored;
      if (typeof value === 'number') return value;
      if (!codes.has(value)) {
        if (codes.size < MAX_LABELS) {
          labels.set(codes.size, value);
          codes.set(value, codes.size);
        } else omissions.add('tooManyTexts', column.name);
      }
      return codes.get(value) ?? NaN;
    };
  }

  // Undefined for a channel that holds neither numbers nor text.
  return (channel: Channel): ColumnReader | undefined => {
    const decode = channel.isArray ? undefined : TEXT_DECODERS.get(channel.dataType);
    const column: Column = { name: channel.name, unit: measurement.unit(channel) };
    let read: NumberField;
    if (holdsNumbers(channel)) read = numbers(channel, column);
    else if (decode) read = texts(channel, column, (bytes) => decode(bytes, measurement.file.texts));
    else return undefined;
    const isInvalid = invalidityField(channel, group);
    return { column, read: isInvalid ? (record) => (isInvalid(record) ? NaN : read(record)) : read };
  };
}
