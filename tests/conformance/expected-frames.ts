import { createHash } from 'node:crypto';
import { expect } from 'vitest';
import { FrameFlag } from '../../electron/logs/log-reader.ts';

const TIME_TOLERANCE_S = 2e-6;

function describeFrame({ bus, id, flags, data }) {
  const bits = Object.entries(FrameFlag).map(([name, bit]) => [name, (flags & bit) !== 0]);
  return { channel: bus, id, data, ...Object.fromEntries(bits) };
}

/** Compares the frames of a `collectingSink` with a `can-frames` expected file, whose null fields are not compared. */
export function expectFrames(frames, expected) {
  const actual = frames.map(describeFrame);
  expect(actual.length, 'frame count').toBe(expected.frameCount);

  for (const { i, t, ...fields } of [...expected.head, ...(expected.tail ?? [])]) {
    const known = Object.entries(fields).filter(([, value]) => value !== null);
    expect(actual[i], `frame ${i}`).toMatchObject(Object.fromEntries(known));
    if (typeof t === 'number') {
      expect(Math.abs(frames[i].time - frames[0].time - t), `time of frame ${i}`).toBeLessThanOrEqual(TIME_TOLERANCE_S);
    }
  }

  const dataFrames = actual.filter((frame) => !frame.remote && !frame.error);
  expect(dataFrames.length, 'data frame count').toBe(expected.dataFrameCount ?? dataFrames.length);
  if (expected.dataSha256) {
    const lines = dataFrames.map(({ id, extended, data }) => `${id},${Number(extended)},${data}\n`);
    expect(createHash('sha256').update(lines.join('')).digest('hex'), 'hash of all data').toBe(expected.dataSha256);
  }
}
