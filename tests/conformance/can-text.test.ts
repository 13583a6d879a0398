import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ascReader } from '../../electron/logs/can/asc.ts';
import { canCsvReader } from '../../electron/logs/can/can-csv.ts';
import { candumpReader } from '../../electron/logs/can/candump.ts';
import { trcReader } from '../../electron/logs/can/trc.ts';
import { memorySource, readWith } from '../support/memory-log.ts';
import { hasSharedData, sharedJson, sharedPath } from '../support/shared-data.ts';
import { expectFrames } from './expected-frames.ts';

const READER_OF_FOLDER = {
  candump: candumpReader,
  asc: ascReader,
  trc: trcReader,
  gvret: canCsvReader,
  'pycan-csv': canCsvReader,
};
const RAV4 = 'drives/rav4-can/2020-02-03-14-31-11-510096__CAN_Message_.csv';

const logsIn = (folder) =>
  (hasSharedData ? readdirSync(sharedPath(folder)) : [])
    .filter((name) => !/\.(json|txt|md)$/.test(name))
    .map((name) => `${folder}/${name}`);

const claimants = (bytes) =>
  [...new Set(Object.values(READER_OF_FOLDER))].filter((reader) => reader.recognises(memorySource(bytes), {}));

// There are no exceptions: every file in these folders is compared in full.
describe.skipIf(!hasSharedData)('public text CAN logs', () => {
  const cases = Object.entries(READER_OF_FOLDER).flatMap(([folder, reader]) =>
    logsIn(`formats/${folder}`).map((path) => [path, reader]),
  );

  it.each(cases)('%s gives its expected frames', async (path, reader) => {
    const bytes = readFileSync(sharedPath(path));
    expect(claimants(bytes)).toEqual([reader]);
    const log = await readWith(reader, bytes);
    expectFrames(log.frames, sharedJson(`${path}.expected.json`));
    expect(log).toMatchObject({ truncated: null, warnings: [] });
    expect(log.skipped.filter(({ reason }) => !reason.includes('other event'))).toEqual([]);
  });

  it('reads every row of the RAV4 drive as its plain text says', async () => {
    const bytes = readFileSync(sharedPath(RAV4));
    expect(claimants(bytes)).toEqual([canCsvReader]);
    const rows = bytes.toString().trim().split(/\r?\n/).slice(1);
    const log = await readWith(canCsvReader, bytes);
    expect(log).toMatchObject({ skipped: [], warnings: [], truncated: null, clockZero: 0 });
    expect(log.frames).toHaveLength(68_178);
    const differing = log.frames.filter(({ time, bus, id, data }, index) => {
      const [written, ...rest] = rows[index].split(',');
      return Math.abs(time - Number(written)) > 3e-7 || rest.join() !== [bus, id, data, data.length / 2].join();
    });
    expect(differing).toEqual([]);
  });

  it('gives the comma2k19 drive, timed from boot, no absolute time', async () => {
    const log = await readWith(candumpReader, readFileSync(sharedPath('drives/comma2k19/rav4_segment40.log')));
    expect(log).toMatchObject({ skipped: [], warnings: [], truncated: null, clockZero: null });
  });

  it.each(['formats/csv', 'formats/dbc', 'drives/openacc', 'drives/openlka', 'drives/vbox', 'reference'])(
    'claims nothing in %s',
    (folder) => {
      expect(logsIn(folder).filter((path) => claimants(readFileSync(sharedPath(path))).length > 0)).toEqual([]);
    },
  );
});
