import type { Wording } from '../../contract/wording.ts';
import { CLASSIC_PAYLOAD_BYTES, lengthOfCode, MAX_EXTENDED_ID, MAX_STANDARD_ID } from '../can/frame.ts';
import { FrameFlag, MAX_PAYLOAD_BYTES } from '../log-reader.ts';
import type { NumberField } from './fields.ts';
import type { FrameSorter } from './frame-sorter.ts';
import type { Measurement } from './measurement.ts';
import { Damage } from './mf4-file.ts';
import type { RecordView } from './records.ts';
import { withMembers, type Channel, type ChannelGroup } from './structure.ts';

const FRAME_NAME = /^CAN_(Data|Remote|Error)Frame(?:\.|$)/;

const INCOMPLETE: Wording = {
  en: 'its CAN frames have no id or no data',
  ja: 'CAN フレームに ID またはデータがありません',
};

export const isFramePart = (channel: Channel): boolean => FRAME_NAME.test(channel.name);

/** Passes a record on as a frame; false where its data is not in the file. */
export type FrameReader = (record: RecordView, time: number) => boolean;

/** For a group laid out by the ASAM bus logging standard: a structure, or flat channels named like its members. */
export function frameReader(measurement: Measurement, group: ChannelGroup, sorter: FrameSorter): FrameReader {
  const parts = group.channels.filter(isFramePart);
  const kind = FRAME_NAME.exec(parts[0].name)?.[1];
  const members = withMembers(parts);
  const member = (name: string): Channel | undefined =>
    members.find((channel) => channel.name === name || channel.name.endsWith(`.${name}`));
  const field = (name: string): NumberField | undefined => {
    const channel = member(name);
    return channel && measurement.numberField(channel, group);
  };

  const [bus, id, ide, dlc, dataLength] = ['BusChannel', 'ID', 'IDE', 'DLC', 'DataLength'].map(field);
  const edl = field('EDL') ?? field('FDF');
  const dataBytes = kind === 'Data' ? member('DataBytes') : undefined;
  if ((kind !== 'Error' && !id) || (kind === 'Data' && !dataBytes)) throw new Damage(group.address, INCOMPLETE);
  const payload = dataBytes && measurement.bytesField(dataBytes, group);
  const kindFlag = kind === 'Error' ? FrameFlag.error : kind === 'Remote' ? FrameFlag.remote : 0;
  const rank = sorter.newRank();

  function declaredLength(record: RecordView, isClassic: boolean): number | undefined {
    if (dataLength) return dataLength(record);
    if (!dlc) return undefined;
    return Math.min(lengthOfCode(dlc(record) & 15), isClassic ? CLASSIC_PAYLOAD_BYTES : MAX_PAYLOAD_BYTES);
  }

  return (record, time) => {
    const rawId = id ? id(record) >>> 0 : 0;
    // Some writers mark an extended id in bit 31, with or without an IDE channel.
    const isExtended = rawId >>> 31 === 1 || (ide ? ide(record) !== 0 : rawId > MAX_STANDARD_ID);
    const isFd = edl ? edl(record) !== 0 : undefined;
    const bytes = payload?.(record);
    let length = payload ? (declaredLength(record, isFd === false) ?? bytes?.length ?? NaN) : 0;
    // On classic CAN the length codes 9 to 15 mean 8 bytes.
    if (!isFd && length > CLASSIC_PAYLOAD_BYTES && bytes?.length === CLASSIC_PAYLOAD_BYTES)
      length = CLASSIC_PAYLOAD_BYTES;
    if (!(length >= 0 && length <= Math.min(bytes?.length ?? 0, MAX_PAYLOAD_BYTES))) return false;

    const flags =
      kindFlag | (isExtended ? FrameFlag.extended : 0) | (isFd || length > CLASSIC_PAYLOAD_BYTES ? FrameFlag.fd : 0);
    sorter.add(time, rank, bus ? bus(record) : 1, rawId & MAX_EXTENDED_ID, flags, bytes, length);
    return true;
  };
}
