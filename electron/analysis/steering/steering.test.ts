import { writeFileSync } from 'node:fs';
import path from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../tests/support/scratch.ts';
import { importRun, startService } from '../../../tests/support/service.ts';
import { hasSharedData, sharedPath } from '../../../tests/support/shared-data.ts';
import { emergencyStopLog, laneChangeLog, writeLog } from '../../../tests/support/steering-logs.ts';
import {
  identificationSchema,
  overlaySchema,
  scenarioSchema,
  simulationSchema,
} from '../../contract/steering-results.ts';
import {
  DEFAULT_STEERING_SETUP as setup,
  STEERING_RANGES,
  steeringSetupSchema,
} from '../../contract/steering-settings.ts';
import { InputError } from '../../contract/input-error.ts';
import { simulate } from './simulate.ts';

async function identify(log, { settings, service = startService() } = {}) {
  if (settings) await service.call('steering.saveSetup', settings);
  const runId = await importRun(service, typeof log === 'string' ? log : writeLog(scratchFolder(), log));
  return identificationSchema.parse(await service.call('steering.identify', { runIds: [runId] }));
}

const without = (log, ...names) =>
  Object.fromEntries(Object.entries(log).filter(([heading]) => !names.includes(heading.split(' ')[0])));
const changed = (log, heading, change) => ({ ...log, [heading]: log[heading].map(change) });

it('simulates any settings within their limits to finite numbers, or says that the car oversteers', async () => {
  const entries = (table, make) =>
    Object.fromEntries(Object.entries(table).map(([name, value]) => [name, make(value)]));
  const anySetup = fc.record(
    entries(STEERING_RANGES, (group) => fc.record(entries(group, (range) => fc.constantFrom(range[0], ...range)))),
  );
  await fc.assert(
    fc.property(fc.constantFrom(...scenarioSchema.options), anySetup, (scenario, settings) => {
      try {
        simulationSchema.parse(simulate(scenario, steeringSetupSchema.parse(settings)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/oversteers/);
      }
    }),
    { numRuns: 40 },
  );
});

describe('the preview time of a logged lane change', () => {
  const expectRecovered = ({ laneChanges }, truth) => {
    expect(laneChanges.map(({ previewTime }) => previewTime.doubt)).toEqual([null]);
    expect(Math.abs(laneChanges[0].previewTime.value - truth)).toBeLessThan(0.05);
  };

  it.each([
    { previewTime: 0.5 },
    { previewTime: 0.6, rate: 10 },
    { previewTime: 0.8, width: -3.2 },
    { previewTime: 1.1, kmh: 65, length: 38 },
    { previewTime: 0.8, length: 90 },
  ])('is recovered within 0.05 s under noise: %o', async (drive) => {
    const result = await identify(laneChangeLog(drive));
    expectRecovered(result, drive.previewTime);
    expect(result.laneChanges[0].width).toBeCloseTo(drive.width ?? 3.5, 0);
    expect(result.laneChanges[0].rmsSteering / (Math.PI / 180)).toBeCloseTo(1, 0);
  });

  it('is recovered from the yaw rate alone, and from positions alone', async () => {
    const log = laneChangeLog({ previewTime: 0.7 });
    expectRecovered(await identify(without(log, 'heading', 'x', 'y')), 0.7);
    expectRecovered(await identify(without(log, 'heading', 'yaw_rate', 'own_speed')), 0.7);
  });

  it('is recovered where the heading wraps, the wheel sensor is off centre, and the ratio is another', async () => {
    const wrapped = changed(laneChangeLog({ previewTime: 0.7 }), 'heading [deg]', (angle) => (angle + 358) % 360);
    const result = await identify(changed(wrapped, 'steering_angle [deg]', (angle) => 0.85 * angle + 4));
    expectRecovered(result, 0.7);
    expect(result.laneChanges[0].steeringScale).toBeCloseTo(0.85, 1);
  });

  it('keeps the length of a known course', async () => {
    const result = await identify(laneChangeLog({ previewTime: 0.7 }), { settings: { knownLength: true } });
    expectRecovered(result, 0.7);
    expect(result.laneChanges[0].length).toBe(45);
  });

  it.each([
    ['opposite-sign', (angle) => -angle],
    ['other-car', (angle) => angle / 16],
    ['poor-fit', (_, i) => 20 * Math.sin(i / 9)],
    ['poor-fit', () => 0],
    ['too-few-samples', (angle, i) => (i > 200 && i < 250 ? '' : angle)],
  ])('is withheld with the doubt %s', async (doubt, change) => {
    const log = changed(laneChangeLog({ previewTime: 0.8 }), 'steering_angle [deg]', change);
    expect((await identify(log)).laneChanges).toMatchObject([{ previewTime: { value: null, doubt } }]);
  });

  it('is withheld near the limit of grip', async () => {
    const { laneChanges } = await identify(laneChangeLog({ previewTime: 0.5, length: 35 }));
    expect(laneChanges).toMatchObject([{ previewTime: { value: null, doubt: 'near-grip' } }]);
  });

  it('is withheld where two changes run together', async () => {
    const { laneChanges } = await identify(laneChangeLog({ previewTime: 0.8, backAfter: 10 }));
    expect(laneChanges.map(({ previewTime }) => previewTime.doubt)).toEqual(['crowded', 'crowded']);
  });

  it('is not given for straight driving, a bend, or a log that lacks a signal', async () => {
    const straight = laneChangeLog({ previewTime: 0.8, width: 0 });
    const bend = changed(straight, 'heading [deg]', (angle, i) => angle + Math.min(30, Math.max(0, (i - 200) / 5)));
    for (const log of [straight, bend]) {
      expect((await identify(log)).runs[0].noLaneChange.en).toMatch(/has no lane change/);
    }
    const { runs } = await identify(without(straight, 'heading', 'yaw_rate', 'x'));
    expect(runs[0].noLaneChange.en).toMatch(/Map a channel to heading or yaw_rate/);
  });

  it('comes with an overlay that ends one lane over', async () => {
    const service = startService();
    const [{ runId, id }] = (await identify(laneChangeLog({ previewTime: 0.8 }), { service })).laneChanges;
    const { logged, model } = overlaySchema.parse(await service.call('steering.overlay', { runId, id }));
    expect([logged.y.at(-1), model.y.at(-1)]).toEqual([expect.closeTo(3.5, 0), expect.closeTo(3.5, 0)]);
  });

  it.skipIf(!hasSharedData)('finds the two flagged lane changes of OpenLKA, and no more', async () => {
    const { laneChanges, runs } = await identify(sharedPath('drives/openlka/silverado_two_lane_changes.csv'));
    // The log flags them 8.9 and 50.9 s after its start.
    expect(laneChanges).toHaveLength(2);
    [8.9, 50.9].forEach((flagged, i) => expect(Math.abs(laneChanges[i].time - flagged)).toBeLessThan(2));
    expect(laneChanges.map(({ width }) => Math.sign(width))).toEqual([-1, 1]);
    expect(runs[0].warnings[0].en).toMatch(/heading samples that jump/);
  });

  it.skipIf(!hasSharedData).each(['drives/openlka/silverado_braking.csv', 'reference/passing.csv'])(
    'is not given for the winding road or the swerve of %s',
    async (file) => {
      const { laneChanges } = await identify(sharedPath(file));
      expect(laneChanges.filter(({ previewTime }) => previewTime.value !== null)).toEqual([]);
    },
  );

  it('is recovered from both halves of a double lane change', async () => {
    const { laneChanges } = await identify(laneChangeLog({ previewTime: 0.7, backAfter: 40 }));
    expect(laneChanges.map(({ previewTime }) => previewTime.value)).toEqual([
      expect.closeTo(0.7, 1),
      expect.closeTo(0.7, 1),
    ]);
  });
});

describe('the brake stroke of a logged emergency stop', () => {
  const log = emergencyStopLog({ deadTime: 0.83, lag: 0.2 });
  const recovered = { deadTime: { value: expect.closeTo(0.83, 1) }, lag: { value: expect.closeTo(0.2, 1) } };

  it.each([
    ['pedal', log],
    ['deceleration', changed(log, 'brake_pedal [%]', (stroke) => Number(stroke > 10))],
    ['speed', changed(without(log, 'brake_pedal'), 'acceleration [m/s2]', (value) => -value)],
  ])('is recovered within 0.05 s from the %s', async (signal, logged) => {
    expect((await identify(logged)).stops).toMatchObject([{ signal, cue: { source: 'channel' }, ...recovered }]);
  });

  it('counts the dead time from the lead car’s braking, where there is no cue channel', async () => {
    expect((await identify(without(log, 'brake_cue'))).stops).toMatchObject([
      { cue: { source: 'lead' }, ...recovered },
    ]);
  });

  it('gives no dead time until a cue is typed, and none once it is removed', async () => {
    const service = startService();
    const [stop] = (await identify(without(log, 'brake_cue', 'gap', 'lead_speed'), { service })).stops;
    expect(stop).toMatchObject({ deadTime: { value: null, doubt: 'no-cue' }, lag: recovered.lag });
    await service.call('steering.saveCue', { id: null, cue: { runId: stop.runId, follower: stop.follower, time: 3 } });
    const [cued] = (await service.call('steering.identify', {})).stops;
    expect(cued).toMatchObject(recovered);
    await service.call('steering.removeCue', { id: cued.cue.id });
    expect((await service.call('steering.identify', {})).stops[0].deadTime.value).toBeNull();
  });

  it('gives no lag for a stroke that is quicker than the log', async () => {
    const { stops } = await identify(emergencyStopLog({ deadTime: 0.83, lag: 0.01, rate: 10 }));
    expect(stops).toMatchObject([{ lag: { value: null, doubt: 'too-quick' } }]);
  });

  it('says that gentle braking determines nothing', async () => {
    const { stops, runs } = await identify(emergencyStopLog({ deadTime: 0.8, lag: 0.2, deceleration: 2.5 }));
    expect([stops, runs[0].noStop.en]).toEqual([[], expect.stringMatching(/no stop that reaches 5 m\/s²/)]);
  });
});

describe('a table of drivers', () => {
  async function load(service, text) {
    const file = path.join(scratchFolder(), 'drivers.csv');
    writeFileSync(file, text);
    return service.call('steering.importDrivers', { file: service.files.grant(file) });
  }
  async function population(text) {
    const service = startService();
    const { id } = await load(service, text);
    return service.call('steering.population', { tableId: id, count: 40, seed: 3, setup });
  }

  it('clears the obstacle with quick drivers, and not with slow ones', async () => {
    const quick = await population('steering_reaction_time [s]\n0.3\n0.35\n0.4');
    const slow = await population('steering_reaction_time [s]\n1.3\n1.35\n1.4');
    expect([quick.share, quick.table.cleared, slow.share, slow.table.cleared]).toEqual([1, 3, 0, 0]);
    expect(quick.warnings.map(({ en }) => en).join()).toMatch(/only 3 drivers.*does not give preview_time/);
  });

  it('gives the same drivers in other units, names and separators', async () => {
    const plain = await population('brake_dead_time,max_deceleration [m/s2]\n0.5,4.903325\n1,9.80665');
    const other = await population(
      '\uFEFF被験者;制動むだ時間 (ms);Max Deceleration [G]\r\nA;500;0,5\r\nB;1000;1,0\r\n',
    );
    expect(other.drivers).toEqual(plain.drivers);
  });

  it.each([
    ['brake_lag\n150\n200', /line 2, column "brake_lag": 150 is not between 0.01 and 2 s/],
    ['max_deceleration\n0.6\n0.7', /has no unit/],
    ['driver,brake_lag\nA,0.1\nB,', /line 3.*missing/],
    ['age,height\n30,170\n40,180', /no column of driver parameters/],
    ['brake_lag\n0.1', /2 to 1000 drivers/],
  ])('is refused, and not stored: %j', async (text, message) => {
    const service = startService();
    await expect(load(service, text)).rejects.toThrow(message);
    expect(await service.call('steering.driverTables', {})).toEqual([]);
  });

  it('names a column that it did not use', async () => {
    const { warnings } = await load(startService(), 'driver,brake_lag,brake_ded_time\nA,0.1,1\nB,0.2,1');
    expect(warnings[0].en).toMatch(/not used: brake_ded_time\./);
  });
});
