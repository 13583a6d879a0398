import type { Wording } from '../../contract/wording.ts';
import { Damage, uint64, type Block, type Mf4File } from './mf4-file.ts';
import { readText } from './texts.ts';

const MAX_NESTING = 16;
const TOO_DEEP: Wording = {
  en: `channels are nested more than ${MAX_NESTING} deep`,
  ja: `チャンネルの入れ子が ${MAX_NESTING} 段を超えています`,
};

export const ChannelType = {
  plain: 0,
  /** The record holds an offset into separate signal data (VLSD). */
  variableLength: 1,
  master: 2,
  /** Virtual channels take no room: the raw value is the record's index. */
  virtualMaster: 3,
  sync: 4,
  /** Another channel says how many of the bytes count (MLSD). */
  maximumLength: 5,
  virtual: 6,
} as const;

export interface Channel {
  address: number;
  name: string;
  type: number;
  /** What a master counts: 1 is time; angle, distance and index follow. */
  syncType: number;
  dataType: number;
  byteOffset: number;
  bitOffset: number;
  bitCount: number;
  isAllInvalid: boolean;
  /** Its bit among the record's invalidation bytes. */
  invalidationBit?: number;
  isArray: boolean;
  /** The members of a structure. */
  members: Channel[];
  conversionLink: number;
  unitLink: number;
  dataLink: number;
}

export interface ChannelGroup {
  address: number;
  name: string;
  recordId: number;
  /** As declared; stale in an unfinalised file. */
  recordCount: number;
  dataBytes: number;
  invalidationBytes: number;
  /** Its records are the values of another group's variable-length channel. */
  isSignalData: boolean;
  isBusEvent: boolean;
  /** The group that holds this one's time, in column storage; 0 where it holds its own. */
  masterGroupLink: number;
  channels: Channel[];
}

export interface DataGroup {
  address: number;
  /** 0 in a sorted group, whose records are all of one channel group. */
  recordIdBytes: number;
  dataLink: number;
  groups: ChannelGroup[];
}

export function readDataGroups(file: Mf4File, first: number): DataGroup[] {
  let groupCount = 0;
  return file.chain(first, 'DG').map(({ address, links, fields }) => ({
    address,
    recordIdBytes: fields.getUint8(0),
    dataLink: links[2],
    groups: file.chain(links[1], 'CG').map((block) => channelGroup(file, block, ++groupCount)),
  }));
}

export function withMembers(channels: Channel[]): Channel[] {
  return channels.flatMap((channel) => [channel, ...withMembers(channel.members)]);
}

function channelGroup(file: Mf4File, { address, links, fields }: Block, number: number): ChannelGroup {
  const flags = fields.getUint16(16, true);
  return {
    address,
    name: file.attempt(() => readText(file, links[2])) || `#${number}`,
    recordId: uint64(fields, 0),
    recordCount: uint64(fields, 8),
    dataBytes: fields.getUint32(24, true),
    invalidationBytes: fields.getUint32(28, true),
    isSignalData: (flags & 1) !== 0,
    isBusEvent: (flags & 2) !== 0,
    masterGroupLink: flags & 8 ? (links.at(6) ?? 0) : 0,
    channels: channels(file, links[1], 0),
  };
}

function channels(file: Mf4File, first: number, depth: number): Channel[] {
  if (depth > MAX_NESTING) throw new Damage(first, TOO_DEEP);
  return file.chain(first, 'CN').flatMap((block) => file.attempt(() => channel(file, block, depth)) ?? []);
}

function channel(file: Mf4File, { address, links, fields }: Block, depth: number): Channel {
  const [, composition, name, , conversionLink, dataLink, unitLink] = links;
  const isStructure = composition !== 0 && file.header(composition).kind === 'CN';
  const flags = fields.getUint32(12, true);
  return {
    address,
    name: readText(file, name) || `@${address}`,
    type: fields.getUint8(0),
    syncType: fields.getUint8(1),
    dataType: fields.getUint8(2),
    bitOffset: fields.getUint8(3),
    byteOffset: fields.getUint32(4, true),
    bitCount: fields.getUint32(8, true),
    isAllInvalid: (flags & 1) !== 0,
    invalidationBit: flags & 2 ? fields.getUint32(16, true) : undefined,
    isArray: composition !== 0 && !isStructure,
    members: isStructure ? channels(file, composition, depth + 1) : [],
    conversionLink,
    unitLink,
    dataLink,
  };
}
