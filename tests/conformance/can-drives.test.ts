import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseDbc } from '../../electron/logs/dbc/parse-dbc.ts';
import { readLog } from '../../electron/logs/readers.ts';
import { collectingSink, memorySource } from '../support/memory-log.ts';
import { hasSharedData, sharedPath } from '../support/shared-data.ts';

async function read(file) {
  const bytes = readFileSync(sharedPath('drives', file));
  const { sink, log } = collectingSink();
  await readLog(memorySource(bytes), sink, {});
  expect(log).toMatchObject({ skipped: [], warnings: [], truncated: null });
  return { ...log, lines: bytes.toString().trim().split(/\r?\n/) };
}

describe.skipIf(!hasSharedData)('real CAN drives', () => {
  test('every row of the RAV4 drive is read as its plain text says', async () => {
    const { frames, lines, clockZero } = await read('rav4-can/2020-02-03-14-31-11-510096__CAN_Message_.csv');
    expect([frames.length, clockZero]).toEqual([68_178, 0]);
    const differing = frames.filter(({ time, bus, id, data }, index) => {
      const [written, ...rest] = lines[index + 1].split(',');
      return Math.abs(time - Number(written)) > 3e-7 || rest.join() !== [bus, id, data, data.length / 2].join();
    });
    expect(differing).toEqual([]);
  });

  test('so is every line of the comma2k19 drive, which is timed from boot and has no absolute time', async () => {
    const { frames, lines, clockZero } = await read('comma2k19/rav4_segment40.log');
    expect([frames.length, clockZero]).toEqual([64_811, null]);
    const differing = frames.filter(({ time, bus, id, data }, index) => {
      const [, written, name, hexId, hexData] = lines[index].split(/[() #]+/);
      return time !== Number(written) || bus !== name || id !== parseInt(hexId, 16) || data !== hexData.toLowerCase();
    });
    expect(differing).toEqual([]);
  });

  test.each(['rav4-can/toyota_rav4_2019.dbc', 'comma2k19/toyota_adas.dbc', 'comma2k19/toyota_new_mc_pt_generated.dbc'])(
    '%s gives a message for each BO_ line and a signal for each SG_ line',
    (file) => {
      const bytes = readFileSync(sharedPath('drives', file));
      const { messages } = parseDbc(bytes, file);
      expect(messages).toHaveLength(bytes.toString().match(/^ *BO_ /gm).length);
      expect(messages.flatMap(({ signals }) => signals)).toHaveLength(bytes.toString().match(/^\s*SG_ /gm).length);
    },
  );
});
