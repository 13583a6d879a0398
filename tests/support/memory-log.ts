import { HEAD_BYTES } from '../../electron/logs/log-source.ts';

/** A log held in memory and delivered in chunks of any size. */
export function memorySource(content, { name = 'test.log', chunkBytes = 65_536 } = {}) {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return {
    name,
    head: bytes.subarray(0, HEAD_BYTES),
    async *chunks() {
      for (let at = 0; at < bytes.length; at += chunkBytes) yield bytes.subarray(at, at + chunkBytes);
    },
    randomAccess: async () => ({ size: bytes.length, read: (at, length) => bytes.subarray(at, at + length) }),
    advance() {},
  };
}

/** A sink that keeps in `log` all that it is given. */
export function collectingSink() {
  const log = { frames: [], tables: [], clockZero: null, metadata: {}, skipped: [], warnings: [], truncated: null };
  const sink = {
    frame: (time, bus, id, flags, data, length) =>
      log.frames.push({ time, bus, id, flags, data: Buffer.from(data.subarray(0, length)).toString('hex') }),
    table(columns) {
      const table = { columns, times: [], values: columns.map(() => []) };
      log.tables.push(table);
      return {
        append(times, values, count) {
          for (let row = 0; row < count; row++) {
            table.times.push(times[row]);
            values.forEach((column, index) => table.values[index].push(column[row]));
          }
        },
      };
    },
    clockZero: (seconds) => (log.clockZero = seconds),
    metadata: (key, value) => (log.metadata[key] = value),
    skip: (place, reason) => log.skipped.push({ place, reason: reason.en }),
    warn: (warning) => log.warnings.push(warning.en),
    truncated: (where) => (log.truncated = where.en),
  };
  return { sink, log };
}

export async function readWith(reader, content, { options = {}, ...source } = {}) {
  const { sink, log } = collectingSink();
  await reader.read(memorySource(content, source), sink, options);
  return log;
}
