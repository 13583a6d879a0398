import { readFileSync } from 'node:fs';
import { median } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import { debriefJson } from '../support/debrief.ts';
import { near } from '../support/near.ts';
import { scratchFile } from '../support/scratch.ts';
import { hasSharedData, sharedJson, sharedPath } from '../support/shared-data.ts';

// The real logs' notes time a stop by the ACC's demand or a mean acceleration, up to a second or so from the knee.
describe.skipIf(!hasSharedData)('debrief review', () => {
  const approaches = sharedPath('reference/approaches.csv');
  const expected = () => sharedJson('reference/approaches.csv.expected.json').events;

  test('gives the reference events', () => {
    expect(debriefJson('review', approaches).events).toMatchObject(
      expected().map(({ time, gap, relativeSpeed, kdb, kdbC, phi, peakDeceleration, verdict }) => ({
        ...{ time: near(time, 0.005), gap: near(gap, 0.001), relativeSpeed: near(relativeSpeed, 0.001) },
        ...{ kdb: near(kdb, 0.01), kdbC: near(kdbC, 0.01), phi: near(phi, 0.01), verdict, source: 'pedal' },
        peakDeceleration: near(peakDeceleration, 0.05),
      })),
    );
  });

  test('finds the same four stops without the pedal', () => {
    const file = scratchFile('no-pedal.csv', readFileSync(approaches, 'utf8').replace(/,[^,\n]*$/gm, ''));
    expect(debriefJson('review', file).events).toMatchObject(
      expected().map(({ time, verdict }) => ({ time: near(time + 0.5, 1), source: 'deceleration', verdict })),
    );
  });

  test('judges the RAV4’s stops with no mapping', () => {
    const log = sharedPath('drives/rav4-can/2020-02-03-14-31-11-510096__CAN_Message_.csv');
    const { events } = debriefJson('review', log, '--dbc', sharedPath('drives/rav4-can/toyota_rav4_2019.dbc'));
    expect(events).toMatchObject([
      {
        time: near(43.07, 0.6),
        gap: near(23.9, 2),
        relativeSpeed: near(-3.14, 0.3),
        ownSpeed: near(25.6 / 3.6, 0.3),
        verdict: 'early',
      },
      {
        time: near(95.17, 0.6),
        gap: near(32.2, 2),
        relativeSpeed: near(-2.76, 0.5),
        ownSpeed: near(46.5 / 3.6, 0.3),
        verdict: 'early',
      },
    ]);
  });

  test('judges comma2k19 with a DBC for each bus', () => {
    const [log, car, radar] = ['rav4_segment40.log', 'toyota_new_mc_pt_generated.dbc', 'toyota_adas.dbc'].map((name) =>
      sharedPath('drives/comma2k19', name),
    );
    const roles = ['own_speed=SPEED.SPEED@km/h', 'gap=TRACK_A_7.LONG_DIST', 'relative_speed=TRACK_A_7.REL_SPEED'];
    const { events } = debriefJson(
      'review',
      log,
      `--dbc=can0=${car}`,
      `--dbc=can1=${radar}`,
      ...roles.map((role) => `--map=${role}`),
    );
    expect(events).toMatchObject([
      { time: near(4.54, 1), gap: near(32.8, 1.5), ownSpeed: near(62.9 / 3.6, 0.4), phi: expect.any(Number) },
      { time: near(31.45, 1.2), gap: near(32.0, 1.5), ownSpeed: near(61.2 / 3.6, 0.4), phi: expect.any(Number) },
    ]);
  });

  test('judges the OpenLKA stops', () => {
    const [first, second] = debriefJson('review', sharedPath('drives/openlka/silverado_braking.csv')).events;
    expect(second.time - first.time).toEqual(near(434.2 - 425.5, 1));
    expect(first).toMatchObject({ gap: near(25.8, 2), relativeSpeed: near(-2.1, 0.5), ownSpeed: near(18.3, 0.5) });
    expect(second).toMatchObject({
      gap: near(44.3, 3),
      relativeSpeed: near(-11.2, 0.5),
      peakDeceleration: near(3.4, 0.2),
    });
  });

  // The published counts come from a detector with a plain one-second mean, so a marginal stop may differ.
  test.each([
    ['ZalaZone_dynamic_part10.csv', [3, 3, 4]],
    ['JRC-low-speed_part17_2.csv', [7, 7]],
    ['JRC-low-speed_part9_1.csv', [2, 3]],
    ['Casale_part11.csv', [6]],
    ['Vicolungo_JRC-VC_280219_part2.csv', [5, 5, 4, 7]],
  ])('judges every follower of %s', (name, counts) => {
    const { events } = debriefJson('review', sharedPath('drives/openacc', name));
    const found = counts.map((_, index) => events.filter((event) => event.follower === index + 2).length);
    expect(found).toEqual(counts.map((count) => near(count, 1)));
    expect(median(events.flatMap((event) => event.phi ?? []))).toEqual(near(-1.35, 1.1));
  });
});
