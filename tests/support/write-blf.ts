import { deflateSync } from 'node:zlib';

function object(type, headerBytes, version, body) {
  const header = Buffer.alloc(headerBytes);
  header.write('LOBJ');
  header.writeUInt16LE(headerBytes, 4);
  header.writeUInt16LE(version, 6);
  header.writeUInt32LE(headerBytes + body.length, 8);
  header.writeUInt32LE(type, 12);
  return Buffer.concat([header, body, Buffer.alloc(body.length % 4)]);
}

/** `time` is in seconds. */
export function blfObject(type, body, { time = 0, version = 1, tenMicroseconds = false } = {}) {
  const bytes = object(type, version === 1 ? 32 : 40, version, body);
  bytes.writeUInt32LE(tenMicroseconds ? 1 : 2, 16);
  bytes.writeBigUInt64LE(BigInt(Math.round(time * (tenMicroseconds ? 1e5 : 1e9))), 24);
  return bytes;
}

/** A frame, in the shape that the collecting sink gives, as an object of type 1, 86, 100 or 101. */
export function blfFrame({ time, bus, id, flags, data }, { type = 1, ...header } = {}) {
  const payload = Buffer.from(data, 'hex');
  const [extended, fd, remote] = [flags & 1, flags & 2, flags & 4];
  const body = Buffer.alloc({ 1: 16, 86: 24, 100: 88, 101: 40 + payload.length }[type]);
  body.writeUInt16LE(Number(bus));
  body.writeUInt32LE(id + (extended ? 2 ** 31 : 0), 4);
  if (type === 101) {
    body[2] = payload.length;
    body.writeUInt32LE((fd ? 0x1000 : 0) | (remote ? 0x10 : 0), 12);
  } else {
    body.set([remote ? 0x80 : 0, payload.length], 2);
    if (type === 100) body.set([fd ? 1 : 0, payload.length], 13);
  }
  body.set(payload, { 100: 20, 101: 40 }[type] ?? 8);
  return blfObject(type, body, { time, ...header });
}

export function blfContainer(content, compressed = true) {
  const fields = Buffer.alloc(16);
  fields.writeUInt16LE(compressed ? 2 : 0);
  fields.writeUInt32LE(content.length, 8);
  return object(10, 16, 1, Buffer.concat([fields, compressed ? deflateSync(content) : content]));
}

/** `start` is year, month, weekday, day, hour, minute, second and millisecond. */
export function blfFile(parts, start = []) {
  const file = Buffer.concat([Buffer.alloc(144), ...parts]);
  file.write('LOGG');
  file.writeUInt32LE(144, 4);
  file.writeBigUInt64LE(BigInt(file.length), 16);
  start.forEach((field, index) => file.writeUInt16LE(field, 40 + 2 * index));
  return file;
}

export function writeBlf(objects, { containerBytes = 131_072, compressed = true, start = [] } = {}) {
  const content = Buffer.concat(objects);
  const containers = [];
  for (let at = 0; at < content.length; at += containerBytes) {
    containers.push(blfContainer(content.subarray(at, at + containerBytes), compressed));
  }
  return blfFile(containers, start);
}
