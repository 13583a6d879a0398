import { describe, expect, it } from 'vitest';
import { DEFAULT_FRICTION_SETTINGS } from '../../contract/friction-model.ts';
import { seededRandom } from '../numerics/seeded-random.ts';
import { distanceToPath, fixesOf, pathOf, placeBeside } from './places.ts';
import { integrateSpeed, measureStretches } from './stretches.ts';

const MU = [0.5, 1, 0.9];
const closeToMu = MU.map((mu) => expect.closeTo(mu, 2));

/** 10 m/s at 100 Hz, so that stretch k holds samples 100k to 100k + 99. */
function drive({ noise = 1, seconds = 5, hole = [0, 0] } = {}) {
  const random = seededRandom(1);
  const all = Array.from({ length: seconds * 100 + 1 }, (_, i) => i / 100);
  const times = Float64Array.from(all.filter((time) => time <= hole[0] || time >= hole[1]));
  const load = MU.map(() => times.map(() => random.normal(500, 20 * noise)));
  const force = MU.map((mu, tyre) => load[tyre].map((value) => mu * value + random.normal(0, 3 * noise)));
  return { times, speed: times.map(() => 10), force, load };
}

const measure = (samples, settings = {}) =>
  measureStretches(samples, integrateSpeed(samples.times, samples.speed).distance, {
    ...DEFAULT_FRICTION_SETTINGS,
    ...settings,
  });
const flagsOf = (stretches) => stretches.map(({ flags }) => flags.join());

describe('stretches', () => {
  it('take μ as the ratio of the sums, not the mean of the ratios', () => {
    const samples = drive({ noise: 0 });
    samples.load[0] = samples.times.map((_, i) => (i % 2 ? 200 : 800));
    samples.load[1] = samples.load[2] = samples.load[0];
    const stretches = measure(samples);
    expect(stretches.map(({ start }) => start)).toEqual([0, 10, 20, 30, 40]);
    expect(stretches[1]).toMatchObject({ mu: MU, startTime: expect.closeTo(1, 6), speed: 10, flags: [] });
  });

  it('keep a remainder of half a length or more, or one that is the whole log', () => {
    const ends = (stretchLength) => measure(drive(), { stretchLength }).map(({ end }) => Math.round(end));
    expect([ends(30), ends(45), ends(1000)]).toEqual([[30, 50], [45], [50]]);
  });

  it('do not take a log without noise for dead cells', () => {
    expect(flagsOf(measure(drive({ noise: 0 })))).toEqual(['', '', '', '', '']);
  });

  it('leave out standstill, and are none where the trailer never moved', () => {
    const samples = drive();
    samples.speed.fill(0, 150, 350);
    for (const force of samples.force) force.fill(0, 150, 350);
    const stretches = measure(samples);
    expect(flagsOf(stretches)).toEqual(['', 'standstill', '']);
    expect(stretches[1].mu).toEqual(closeToMu);
    samples.speed.fill(0);
    expect(measure(samples)).toEqual([]);
  });

  const random = seededRandom(2);
  it.each([
    ['a force of zero', 'force', () => 0],
    ['a force of mere noise', 'force', () => random.normal(2, 3)],
    ['a frozen force', 'force', () => 430],
    ['a load of zero', 'load', () => 0],
    ['a frozen load', 'load', () => 540],
  ])('give no μ for %s, and the right one from what is left on either side', (_, kind, reading) => {
    const samples = drive();
    for (let i = 170; i < 320; i++) samples[kind][1][i] = reading();
    const stretches = measure(samples);
    expect(flagsOf(stretches)).toEqual(['', 'dead-cell', 'dead-cell', 'dead-cell', '']);
    expect(stretches.slice(1, 4).map(({ mu }) => mu)).toEqual([
      closeToMu,
      [closeToMu[0], null, closeToMu[2]],
      closeToMu,
    ]);
  });

  it('notice a logger that freezes every cell at once', () => {
    const samples = drive();
    for (const cell of [...samples.force, ...samples.load]) cell.fill(cell[200], 200);
    expect(measure(samples)[3]).toMatchObject({ mu: [null, null, null], flags: ['dead-cell'] });
  });

  it('flag a load far from nominal', () => {
    expect(measure(drive(), { nominalLoad: 700 })[0]).toMatchObject({ mu: closeToMu, flags: ['load'] });
  });

  it('measure nothing in a hole, and carry the distance over it', () => {
    const samples = drive({ seconds: 8, hole: [2.1, 5.2] });
    const stretches = measure(samples);
    expect(stretches.map(({ start }) => start)).toEqual([0, 10, 20, 50, 60, 70]);
    expect(stretches[2]).toMatchObject({ mu: [null, null, null], flags: ['data-hole'] });
    expect(stretches[3]).toMatchObject({ mu: closeToMu, flags: ['data-hole'] });
    expect(integrateSpeed(samples.times, samples.speed).bridged).toBeCloseTo(31, 6);
  });
});

describe('places', () => {
  const origin = { latitude: 60, longitude: 10 };

  it('are 55.6 km apart for a degree of longitude at 60° north', () => {
    const meridian = [59.9, 60.1].map((latitude) => ({ latitude, longitude: 10.001 }));
    expect(distanceToPath(origin, meridian)).toBeCloseTo(55.6, 1);
    expect(distanceToPath(origin, [placeBeside(origin, 3, 4), placeBeside(origin, 3, 14)])).toBeCloseTo(5, 6);
  });

  it.each([
    ['nothing', () => [NaN, NaN]],
    ['zeros', () => [0, 0]],
    ['the last fix', () => [60.0018, 10]],
    ['a far-off place', (time) => [61 + time, 10]],
  ])('are not made up where the receiver writes %s', (_, lost) => {
    const times = Float64Array.from({ length: 101 }, (__, i) => i / 10);
    const fixes = [...times].map((time) => (time > 2 && time < 7 ? lost(time) : [60 + time * 0.00009 + 0.00162, 10]));
    const track = fixesOf(times, ...[0, 1].map((axis) => Float64Array.from(fixes, (fix) => fix[axis])));
    const pathFrom = (startTime) => pathOf(track, { start: 0, end: 10, startTime, endTime: startTime + 1 });
    expect([0, 3, 5, 8].map((time) => pathFrom(time) !== null)).toEqual([true, false, false, true]);
  });
});
