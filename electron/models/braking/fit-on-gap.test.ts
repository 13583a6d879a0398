import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { near } from '../../../tests/support/near.ts';
import { hasSharedData, sharedJson, sharedPath } from '../../../tests/support/shared-data.ts';
import { gapAt } from '../../../tests/support/simulated-study.ts';
import { fitOnGap } from './fit-on-gap.ts';

const speedsAt = (own, lead) => ({ leadSpeed: lead / 3.6, relativeSpeed: (lead - own) / 3.6 });
/** Speeds are in km/h, and `phi` is about the published line. */
const onsetAt = ([own, lead, phi = 0], subject = null) => ({
  ...speedsAt(own, lead),
  gap: gapAt(own / 3.6, lead / 3.6, phi),
  subject,
});
const drivenBy = (subjects, speeds) => [...subjects].flatMap((subject) => speeds.map((one) => onsetAt(one, subject)));
const SPEEDS = [
  [60, 20],
  [100, 20],
  [80, 60],
  [120, 60],
  [90, 40],
];
const PUBLISHED = { a: near(0.2, 1e-4), b: near(-22.66, 1e-3), c: near(74.71, 1e-3) };

test.skipIf(!hasSharedData).each(['onsets_six_drivers.csv', 'onsets_one_driver.csv'])(
  'it matches the reference fit of %s, and its intervals',
  (name) => {
    const rows = readFileSync(sharedPath('reference', name), 'utf8').trim().split('\n').slice(1);
    const fit = fitOnGap(
      rows
        .map((row) => row.split(','))
        .map(([subject, own, lead, gap]) => ({ subject, gap: Number(gap), ...speedsAt(own, lead) })),
    );
    const { a, b, c, degreesOfFreedom, intervals } = sharedJson('reference/onsets_by_driver.expected.json')[name].onGap;
    expect(fit).toMatchObject({
      line: { a: near(a, 0.001), b: near(b, 0.02), c: near(c, 0.02) },
      intervals: { a: intervals.a.map((end) => near(end, 0.002)), b: intervals.b.map((end) => near(end, 0.04)) },
      ...{ degreesOfFreedom, aHeld: null, acrossDrivers: false, slopeMayBeFlat: false },
    });
    for (const [speeds, ends] of Object.entries(intervals.gaps))
      expect(fit.gapInterval(speedsAt(...speeds.split('/')))).toEqual(ends.map((end) => near(end, 0.002 * end)));
  },
);

test('onsets on the line give it back, with intervals and a band of no width', () => {
  const { line, intervals, band } = fitOnGap(drivenBy('A', SPEEDS.concat([[70, 30]])));
  expect(line).toEqual(PUBLISHED);
  expect(intervals.c).toEqual([PUBLISHED.c, PUBLISHED.c]);
  // −Vr + a·Vp runs from 32 km/h, at 80 behind 60, to 84 km/h, at 100 behind 20.
  expect([band.x[0], band.x[20], band.x[40]]).toEqual([32, Math.sqrt(32 * 84), 84].map((kmh) => near(kmh / 3.6, 0.01)));
  const gaps = band.x.map((speed) => near(gapAt(speed, 0), 0.02));
  expect(band).toMatchObject({ y: gaps, low: gaps, high: gaps });
});

test.each([
  ['one driver', drivenBy('A', SPEEDS), { aHeld: null, resampled: 'onsets', degreesOfFreedom: 5 - 1 - 2 }],
  ['two drivers', drivenBy('AB', SPEEDS), { resampled: 'onsets', degreesOfFreedom: 10 - 2 - 2 }],
  ['three drivers', drivenBy('ABC', SPEEDS), { resampled: 'subjects', degreesOfFreedom: 2, acrossDrivers: false }],
  [
    'three drivers, of whom one kept to one pair of speeds',
    [
      ...drivenBy('AB', SPEEDS),
      ...drivenBy('C', [
        [80, 40],
        [80, 40],
      ]),
    ],
    { resampled: 'onsets', degreesOfFreedom: 12 - 3 - 2 },
  ],
  [
    'five drivers, who each kept to their own pair of speeds',
    SPEEDS.flatMap((speeds, i) => drivenBy(`${i}`, [speeds, speeds])),
    { acrossDrivers: true, aHeld: null, resampled: 'subjects', degreesOfFreedom: 4 },
  ],
  [
    'too few onsets for an intercept each',
    SPEEDS.map((speeds, i) => onsetAt(speeds, 'AABBC'[i])),
    { acrossDrivers: true, aHeld: null },
  ],
  [
    'just enough onsets for an intercept each',
    SPEEDS.map((speeds, i) => onsetAt(speeds, 'AAABB'[i])),
    { acrossDrivers: false, aHeld: 'too-few' },
  ],
  [
    'drivers who each had a lead speed of their own',
    [20, 40, 60].flatMap((lead, i) =>
      drivenBy(`${i}`, [
        [80, lead],
        [100, lead],
        [120, lead],
      ]),
    ),
    { acrossDrivers: false, aHeld: 'one-lead-speed' },
  ],
  [
    'own speeds 3 km/h to either side',
    drivenBy('AB', [
      [97, 20],
      [103, 40],
      [97, 60],
      [103, 30],
    ]),
    { aHeld: 'degenerate' },
  ],
  ['four onsets', drivenBy('A', SPEEDS.slice(0, 4)), { aHeld: 'too-few' }],
  [
    'one lead speed',
    drivenBy('AB', [
      [60, 40],
      [80, 41],
      [120, 39],
    ]),
    { aHeld: 'one-lead-speed' },
  ],
  [
    'one own speed',
    drivenBy('AB', [
      [100, 20],
      [101, 40],
      [99, 60],
    ]),
    { aHeld: 'degenerate' },
  ],
  [
    'one closing speed',
    drivenBy('AB', [
      [40, 20],
      [66, 40],
      [80, 60],
    ]),
    { aHeld: 'degenerate' },
  ],
  [
    'closing speeds 10 km/h apart',
    drivenBy('AB', [
      [40, 20],
      [70, 40],
      [80, 60],
    ]),
    { aHeld: null },
  ],
])('the line is found from %s', (_, onsets, how) => {
  expect(fitOnGap(onsets)).toMatchObject({ line: PUBLISHED, ...how });
});

test('each driver has one vote in c, however many stops they made', () => {
  const at = (phi, speeds) => speeds.map(([own, lead]) => [own, lead, phi]);
  const onsets = [...drivenBy('A', at(2, [...SPEEDS, ...SPEEDS])), ...drivenBy('B', at(-2, SPEEDS))];
  expect(fitOnGap(onsets).line).toEqual(PUBLISHED);
});

test('a short table’s onsets are left out one by one, not in groups', () => {
  expect(fitOnGap(drivenBy('A', Array(5).fill(SPEEDS).flat())).degreesOfFreedom).toBe(25 - 1 - 2);
});

test('of a condition behind a slowing lead only the mean counts', () => {
  // Each pair's gaps have the line's as their geometric mean. Counted singly they would give A and B habits.
  const onsets = SPEEDS.flatMap(([own, lead], i) =>
    [1, -1].map((side) => ({ ...onsetAt([own, lead, side * i], 'A'), meanOf: `${i}` })),
  );
  expect(fitOnGap(onsets).line).toEqual(PUBLISHED);
  const oneCondition = onsets.map((onset) => ({ ...onset, meanOf: 'Dry' }));
  expect(fitOnGap(oneCondition)).toBe('one-condition');
  expect(fitOnGap([...oneCondition, onsetAt([90, 40], 'A')])).toBe('one-condition');
});

test('it gives no line where the onsets determine none', () => {
  const onsets = drivenBy('A', SPEEDS);
  const withGaps = (gapOf) => fitOnGap(onsets.map((onset) => ({ ...onset, gap: gapOf(onset.gap) })));
  expect(fitOnGap(onsets.slice(0, 3))).toBe('too-few');
  expect(withGaps(() => 40)).toBe('one-gap');
  expect(withGaps((gap) => 2000 / gap)).toBe('no-trend');
  // This makes 30 + b = 7.34/8 dB.
  expect(withGaps((gap) => (gap / 50) ** 8)).toBe('no-trend');
  expect(fitOnGap([-1, 0, 1, 2].map((phi) => onsetAt([80, 40, phi])))).toBe('no-trend');
  expect(fitOnGap(drivenBy('A', [...Array(4).fill([60, 40]), [120, 40]]))).toBe('unsure-trend');
});

test('where the slope may be flat, the interval of b is taken on log β', () => {
  // Three drivers with these slopes at the same two speeds: leaving one out gives the mean of the other two.
  const onsets = [0.2, 1, 1.8].flatMap((slope) =>
    [10, 20].map((closing) => ({ leadSpeed: 0, relativeSpeed: -closing, gap: closing ** slope, subject: `${slope}` })),
  );
  const logs = [1.4, 1, 0.6].map(Math.log);
  const squares = logs.reduce((sum, log) => sum + (log - Math.log(0.84) / 3) ** 2, 0);
  const factor = Math.exp(4.302653 * Math.sqrt((2 / 3) * squares));
  expect(fitOnGap(onsets)).toMatchObject({
    slopeMayBeFlat: true,
    intervals: { b: [near(10 / factor - 30, 1e-3), near(10 * factor - 30, 1e-3)] },
  });
});
