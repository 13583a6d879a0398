import { appendFileSync, statSync, writeFileSync } from 'node:fs';
import { trafficFrame } from '../support/can-traffic.ts';
import { blfContainer, blfFile, blfFrame } from '../support/write-blf.ts';
import { ASC_HEADER, ascLine, candumpLine } from '../support/write-can-text.ts';
import { inFolder } from './measure.ts';

const BATCH = 2500;
const EPOCH = 1_700_000_000;

const batchOf = (from, count, item) => Array.from({ length: Math.min(BATCH, count - from) }, (_, i) => item(from + i));

/** Writes `count` lines, or fewer where the file reaches `megabytes` first. */
export function writeLines(name, header, lineAt, { count = Infinity, megabytes = Infinity }) {
  const file = inFolder(name);
  writeFileSync(file, header.map((line) => `${line}\n`).join(''));
  for (let from = 0; from < count && statSync(file).size < megabytes * 1e6; from += BATCH) {
    appendFileSync(file, `${batchOf(from, count, lineAt).join('\n')}\n`);
  }
  return file;
}

export function writeCandumpLog(size) {
  const lineAt = (index) => {
    const frame = trafficFrame(index);
    return candumpLine({ ...frame, time: EPOCH + frame.time, bus: `can${frame.bus}` });
  };
  return writeLines('traffic.log', [], lineAt, size);
}

export const writeAscLog = (size) =>
  writeLines('traffic.asc', ASC_HEADER, (index) => ascLine(trafficFrame(index)), size);

export function writeBlfLog({ count }) {
  const containers = [];
  for (let from = 0; from < count; from += BATCH) {
    containers.push(blfContainer(Buffer.concat(batchOf(from, count, (index) => blfFrame(trafficFrame(index))))));
  }
  writeFileSync(inFolder('traffic.blf'), blfFile(containers, [2024, 3, 2, 5, 14, 7, 9, 0]));
  return inFolder('traffic.blf');
}

/** Time at 1 kHz, and 20 noisy channels of two to five decimals. */
export function writeNumericCsv(size) {
  const columns = Array.from({ length: 20 }, (_, column) => column);
  const cell = (row, column) => {
    const noise = (Math.imul(row * 20 + column, 0x9e3779b1) >>> 0) / 2 ** 32;
    return (10 ** (column % 4) * (Math.sin(row / 900 + column) + noise / 50)).toFixed(5 - (column % 4));
  };
  const header = ['time [s]', ...columns.map((column) => `channel_${column} [V]`)].join();
  return writeLines(
    'signals.csv',
    [header],
    (row) => [(row / 1000).toFixed(3), ...columns.map((column) => cell(row, column))].join(),
    size,
  );
}
