import { deflateSync } from 'node:zlib';

const HEADER_LINKS = 64 + 24;

/** Little-endian fields: `[offset, bytes, value]`. */
function fields(length, ...entries) {
  const bytes = Buffer.alloc(length);
  for (const [at, size, value] of entries) {
    if (size === 8) bytes.writeBigUInt64LE(BigInt(value), at);
    else bytes.writeUIntLE(value, at, size);
  }
  return bytes;
}

export const doubles = (...values) => Buffer.from(Float64Array.from(values).buffer);
export const withLength = (bytes) => Buffer.concat([fields(4, [0, 4, bytes.length]), bytes]);

/** Builds an MDF 4.1 file from the leaves up. Each method appends a block and gives its address. */
export class Mf4Writer {
  bytes = Buffer.alloc(64);

  constructor({ startSeconds = 0 } = {}) {
    this.bytes.write('MDF     4.10    tests   ');
    this.bytes.writeUInt16LE(410, 28);
    this.block('HD', [0, 0, 0, 0, 0, 0], fields(32, [0, 8, BigInt(startSeconds) * 10n ** 9n]));
    this.nextGroupLink = HEADER_LINKS;
  }

  block(kind, links, body) {
    const length = 24 + 8 * links.length + body.length;
    const linkFields = links.map((link, index) => [24 + 8 * index, 8, link]);
    const header = fields(24 + 8 * links.length, [8, 8, length], [16, 8, links.length], ...linkFields);
    header.write(`##${kind}`);
    const padding = Buffer.alloc(-this.bytes.length & 7);
    const address = this.bytes.length + padding.length;
    this.bytes = Buffer.concat([this.bytes, padding, header, body]);
    return address;
  }

  link(at, address) {
    this.bytes.writeBigUInt64LE(BigInt(address), at);
  }

  text(text) {
    return text === undefined ? 0 : this.block('TX', [], Buffer.from(`${text}\0`));
  }

  /** A reference is a text, or the address of another conversion. */
  conversion(type, values = [], references = []) {
    const links = references.map((each) => (typeof each === 'string' ? this.text(each) : each));
    const head = fields(24, [0, 1, type], [4, 2, links.length], [6, 2, values.length]);
    return this.block('CC', [0, 0, 0, 0, ...links], Buffer.concat([head, doubles(...values)]));
  }

  channels(channels) {
    return channels.reduceRight((next, channel) => {
      const { name, unit, type = 0, dataType = 0, at, bit = 0, bits, invalidBit } = channel;
      const { members = [], conversion = 0, data = 0, sync = type === 2 || type === 3 ? 1 : 0 } = channel;
      const links = [next, this.channels(members), this.text(name), 0, conversion, data, this.text(unit), 0];
      const layout = [type, sync, dataType, bit].map((value, index) => [index, 1, value]);
      const validity =
        invalidBit === undefined
          ? []
          : [
              [12, 4, 2],
              [16, 4, invalidBit],
            ];
      return this.block('CN', links, fields(72, ...layout, [4, 4, at], [8, 4, bits], ...validity));
    }, 0);
  }

  channelGroup({ name, channels = [], id = 0, count, bytes = 0, invalidationBytes = 0, flags = 0, next = 0 }) {
    const sizes = fields(32, [0, 8, id], [8, 8, count], [16, 2, flags], [24, 4, bytes], [28, 4, invalidationBytes]);
    return this.block('CG', [next, this.channels(channels), this.text(name), 0, 0, 0], sizes);
  }

  /** In blocks of `blockBytes` under a list, or else in one. `columns` above 1 transposes before compressing. */
  data(content, { kind = 'DT', blockBytes = Infinity, compressed = false, columns = 1 } = {}) {
    if (content.length > blockBytes) {
      const blocks = [];
      for (let at = 0; at < content.length; at += blockBytes) {
        blocks.push(this.data(content.subarray(at, at + blockBytes), { kind, compressed, columns }));
      }
      return this.block('DL', [0, ...blocks], fields(16, [0, 1, 1], [4, 4, blocks.length], [8, 8, blockBytes]));
    }
    if (!compressed) return this.block(kind, [], content);
    const rows = Math.floor(content.length / columns);
    const packed = deflateSync(
      content.map((byte, at) => (at < rows * columns ? content[(at % rows) * columns + Math.floor(at / rows)] : byte)),
    );
    const head = fields(
      24,
      [2, 1, Number(columns > 1)],
      [4, 4, columns],
      [8, 8, content.length],
      [16, 8, packed.length],
    );
    head.write(kind);
    return this.block('DZ', [], Buffer.concat([head, packed]));
  }

  /** Its data comes after it, as loggers write it. Gives the data's address. */
  dataGroup(channelGroup, content, { idBytes = 0, ...storage } = {}) {
    const address = this.block('DG', [0, channelGroup, 0, 0], fields(8, [0, 1, idBytes]));
    this.link(this.nextGroupLink, address);
    this.nextGroupLink = address + 24;
    const data = this.data(content, storage);
    this.link(address + 40, data);
    return data;
  }
}

export const TIME_CHANNEL = { name: 't', type: 2, dataType: 4, at: 0, bits: 64 };
const FRAME_BYTES = 23;
const KIND_OF_FLAGS = { 0: 'CAN_DataFrame', 4: 'CAN_RemoteFrame', 8: 'CAN_ErrorFrame' };
const kindOf = ({ flags }) => flags & 12;

function frameGroup(kind, signalData) {
  const name = KIND_OF_FLAGS[kind];
  const members = [
    { name: 'BusChannel', at: 8, bits: 8 },
    { name: 'ID', at: 9, bits: 29 },
    { name: 'IDE', at: 13, bits: 1 },
    { name: 'EDL', at: 13, bit: 1, bits: 1 },
    { name: 'DataLength', at: 14, bits: 8 },
    ...(kind === 0 ? [{ name: 'DataBytes', type: 1, dataType: 10, at: 15, bits: 64, data: signalData }] : []),
  ].map((member) => ({ ...member, name: `${name}.${member.name}` }));
  return { flags: 2, bytes: FRAME_BYTES, channels: [TIME_CHANNEL, { name, dataType: 10, at: 8, bits: 120, members }] };
}

/** Each frame's record, and for a data frame its payload as signal data. */
function frameRecords(frames) {
  let offset = 0;
  return frames.map((frame) => {
    const { time, bus, id, flags, data } = frame;
    const rest = fields(
      15,
      [0, 1, Number(bus)],
      [1, 4, id],
      [5, 1, flags & 3],
      [6, 1, data.length / 2],
      [7, 8, offset],
    );
    const payload = kindOf(frame) === 0 ? withLength(Buffer.from(data, 'hex')) : Buffer.alloc(0);
    offset += payload.length;
    return { kind: kindOf(frame), record: Buffer.concat([doubles(time), rest]), payload };
  });
}

/** A data group for each kind of frame, as desktop tools write. */
export function writeSortedMf4(frames, storage = {}) {
  const file = new Mf4Writer();
  for (const kind of [0, 4, 8]) {
    const own = frameRecords(frames).filter((each) => each.kind === kind);
    const payloads = file.data(Buffer.concat(own.map(({ payload }) => payload)), { ...storage, kind: 'SD' });
    const group = file.channelGroup({ ...frameGroup(kind, payloads), count: own.length });
    file.dataGroup(group, Buffer.concat(own.map(({ record }) => record)), storage);
  }
  return file.bytes;
}

/** All records mixed in one data group, with counts and the last length never filled in, as a logger leaves them. */
export function writeUnfinalisedMf4(frames) {
  const file = new Mf4Writer();
  const payloads = file.channelGroup({ id: 99, flags: 1, count: 0 });
  const first = [0, 4, 8].reduce(
    (next, kind) => file.channelGroup({ ...frameGroup(kind, payloads), id: 1 + kind, count: 0, next }),
    payloads,
  );
  const records = frameRecords(frames).flatMap(({ kind, record, payload }) => [
    Buffer.of(1 + kind),
    record,
    ...(kind === 0 ? [Buffer.of(99), payload] : []),
  ]);
  file.link(file.dataGroup(first, Buffer.concat(records), { idBytes: 1 }) + 8, 24);
  file.bytes.write('UnFinMF ');
  file.bytes.writeUInt16LE(0x25, 60);
  return file.bytes;
}
