import { mean, median } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import { PAPERS_SPEEDS, simulatedSlowingStudy, simulatedStudy } from '../../../tests/support/simulated-study.ts';
import { fitEvents } from './fit-events.ts';
import { fitOnsets } from './fit-onsets.ts';

const TRUTH = { a: 0.2, b: -22.66, c: 74.71 };
const SEEDS = Array.from({ length: 20 }, (_, i) => i + 1);
const EXACT = { between: 0, within: 0 };

const fit = (onsets, method = 'gap') =>
  fitOnsets(
    onsets.map((onset) => ({ id: '', label: '', condition: '', ...onset })),
    method,
  );
const said = ({ fitted, warnings }) => [...fitted.cautions, ...warnings].map(({ en }) => en).join('\n');
const medianOf = (fits, key) => median(fits.map(({ fitted }) => fitted.line[key]));
const holding = (fits, key) =>
  fits.filter(({ fitted: { intervals } }) => intervals[key][0] <= TRUTH[key] && TRUTH[key] <= intervals[key][1]).length;
const theTruth = Object.fromEntries(Object.entries(TRUTH).map(([key, value]) => [key, expect.closeTo(value, 3)]));

describe('over twenty simulated studies', () => {
  test('of the paper’s design, the gap method finds the true line, and its intervals hold it', () => {
    const fits = SEEDS.map((seed) => fit(simulatedStudy(seed)));
    expect(Math.abs(medianOf(fits, 'b') - TRUTH.b)).toBeLessThan(0.3);
    expect(Math.abs(medianOf(fits, 'a') - TRUTH.a)).toBeLessThan(0.05);
    for (const key of ['a', 'b', 'c']) expect(holding(fits, key), key).toBeGreaterThanOrEqual(17);
  });

  test('the paper’s method makes b too steep, and says so', () => {
    const fits = SEEDS.map((seed) => fit(simulatedStudy(seed), 'paper'));
    expect(medianOf(fits, 'b')).toBeLessThan(-25);
    for (const one of fits) expect(said(one)).toMatch(/makes b steeper/);
  });

  test('behind a slowing lead, the conditions’ means find the line that single onsets miss', () => {
    const named = SEEDS.map((seed) => fit(simulatedSlowingStudy(seed)));
    expect(Math.abs(medianOf(named, 'b') - TRUTH.b)).toBeLessThan(0.3);
    expect(Math.abs(medianOf(named, 'a') - TRUTH.a)).toBeLessThan(0.05);
    expect(holding(named, 'b')).toBeGreaterThanOrEqual(17);
    expect(said(named[0])).toMatch(/onsets \(90\).*means of their test conditions \(5\)/);

    const unnamed = SEEDS.map((seed) => fit(simulatedSlowingStudy(seed).map((onset) => ({ ...onset, condition: '' }))));
    expect(medianOf(unnamed, 'a')).toBeGreaterThan(0.3);
    expect(unnamed[0].fitted.cautions[0].en).toMatch(/slowing lead \(90\).*only describes them/);
  });
});

describe('the gap method', () => {
  test('gives each driver one vote, however many stops they made, and their offsets', () => {
    const offsets = { SIM1: 2, SIM2: -0.5, SIM3: -0.5, SIM4: -1 };
    const speedsOf = (driver) => PAPERS_SPEEDS.slice(0, [12, 8, 6, 1][driver]);
    const { fitted, warnings } = fit(
      simulatedStudy(1, { ...EXACT, drivers: 4, speedsOf }).map((onset) => ({
        ...onset,
        gap: onset.gap * 10 ** (-offsets[onset.subject] / 7.34),
      })),
    );
    expect(fitted).toMatchObject({ line: theTruth, withinSdDb: expect.closeTo(0, 4), degreesOfFreedom: 3 });
    for (const { subject, offsetDb } of fitted.drivers) expect(offsetDb).toBeCloseTo(offsets[subject], 4);
    expect(warnings).toMatchObject([{ en: expect.stringMatching(/with one onset.*: SIM4$/) }]);
    // At φ = +1 the line's 51.424 m is 37.578 m.
    expect(fitted.drivers[3].gapFactor).toBeCloseTo(51.424 / 37.578, 3);
  });

  test.each([
    ['one lead speed', PAPERS_SPEEDS.filter(([, lead]) => lead === 40), /With one lead speed/],
    ['one own speed', PAPERS_SPEEDS.filter(([own]) => own === 80), /do not determine a/],
    ['one closing speed', PAPERS_SPEEDS.filter(([own, lead]) => own - lead === 20), /do not determine a/],
    [
      'two pairs of speeds',
      [
        [60, 20],
        [120, 60],
      ],
      /do not determine a/,
    ],
  ])('holds a with %s, however unsteadily driven', (_, speeds, why) => {
    const held = fit(simulatedStudy(1, { ...EXACT, speedsOf: () => speeds }));
    expect(held.fitted).toMatchObject({ line: { ...theTruth, a: 0.2 }, intervals: { a: null } });
    expect(said(held)).toMatch(why);
  });

  test('leaves out single onsets with two drivers, and says whom the intervals are for', () => {
    const two = fit(simulatedStudy(1, { drivers: 2 }));
    expect(two.fitted).toMatchObject({ resampled: 'onsets', degreesOfFreedom: 72 - 2 - 2 });
    expect(said(two)).toMatch(/Fewer than three drivers/);
  });

  test('takes the slope across drivers where each braked once, and says so', () => {
    const once = fit(simulatedStudy(1, { ...EXACT, drivers: 12, speedsOf: (driver) => [PAPERS_SPEEDS[driver]] }));
    expect(once.fitted).toMatchObject({ line: theTruth, withinSdDb: null, resampled: 'subjects' });
    expect(said(once)).toMatch(/taken across drivers/);
  });

  test('keeps the interval of b in order and finite where the slope could be flat', () => {
    const speedsOf = () => PAPERS_SPEEDS.filter((_, i) => i % 2 === 0);
    const flat = SEEDS.map((seed) => fit(simulatedStudy(seed, { drivers: 1, speedsOf }))).filter(
      (one) => one.fitted && /beyond chance/.test(said(one)),
    );
    expect(flat.length).toBeGreaterThan(0);
    for (const { fitted } of flat) {
      const ordered = [-30, fitted.intervals.b[0], fitted.line.b, fitted.intervals.b[1], Number.MAX_VALUE];
      expect(ordered).toEqual([...ordered].sort((p, q) => p - q));
    }
  });

  test('leaves out groups of a long table’s onsets, for the width that regression theory gives', () => {
    const speedsOf = () =>
      Array(2500)
        .fill([
          [60, 40],
          [120, 40],
        ])
        .flat();
    const { fitted } = fit(simulatedStudy(1, { drivers: 1, between: 0, unsteady: 0, speedsOf }));
    // 1 dB of scatter; x is either of two values, whose ratio is (80 + 8)/(20 + 8).
    const standardError = 7.34 / 10 / (Math.log10(88 / 28) / 2) / Math.sqrt(5000);
    const [low, high] = fitted.intervals.b;
    expect(fitted.degreesOfFreedom).toBeLessThan(1000);
    expect(Math.abs((high - low) / (2 * 1.96 * standardError) - 1)).toBeLessThan(0.15);
  });

  test.each([
    ['one pair of speeds', simulatedStudy(1, { speedsOf: () => Array(5).fill([100, 60]) }), /do not begin farther/],
    [
      'gaps that shrink with speed',
      simulatedStudy(1).map((one) => ({ ...one, gap: 2000 / one.gap })),
      /do not begin farther/,
    ],
    [
      'a slope that one onset makes',
      simulatedStudy(1, { drivers: 1, unsteady: 0, speedsOf: () => [...Array(5).fill([60, 40]), [120, 40]] }),
      /rests on a single/,
    ],
    [
      'one condition behind a slowing lead',
      simulatedSlowingStudy(1).map((one) => ({ ...one, condition: 'Dry' })),
      /a condition of its own/,
    ],
  ])('gives no line for %s', (_, onsets, why) => {
    expect(fit(onsets)).toMatchObject({ fitted: null, whyNoFit: { en: expect.stringMatching(why) } });
  });
});

describe('a fit to a project’s stops', () => {
  const eventsOf = (onsets, fields) =>
    onsets.map(({ subject, ...onset }) => ({
      ...{ id: '', runName: 'Run', time: 1, subjectId: null, subjectCode: subject, condition: 'Dry' },
      ...{ source: 'pedal', byPedal: true, phi: 0, sure: true, ...onset, ...fields },
    }));
  const own = eventsOf(simulatedStudy(1, EXACT), {});
  const byDefault = { method: 'gap', withAssist: false };

  test('leaves out the assist’s unless they are asked for', () => {
    const assists = own.map((event) => ({ ...event, source: 'assist', byPedal: false, gap: event.gap / 2 }));
    const drivers = fitEvents([...own, ...assists], byDefault);
    expect(drivers).toMatchObject({ count: 216, fitted: { line: theTruth, cautions: [] } });
    expect(said(drivers)).toMatch(/216 left out as braked by the assist/);
    expect(fitEvents(assists, byDefault).fitted).toBeNull();
    const { points } = fitEvents(assists, { ...byDefault, withAssist: true });
    expect(mean(points.map(({ published }) => published.phi))).toBeCloseTo(7.34 * Math.log10(2), 6);
  });

  test('leaves out, and names, stops that are excluded or not judged', () => {
    const stray = { ...own[0], gap: 5 };
    const unjudged = { ...stray, phi: null, sure: false, simulated: true };
    const result = fitEvents(
      [
        ...own,
        { ...stray, time: 7, excluded: true },
        { ...unjudged, time: 8, reason: { en: 'No lead.' } },
        ...['gap', 'leadSpeed', 'relativeSpeed'].map((key) => ({ ...unjudged, [key]: null })),
      ],
      byDefault,
    );
    expect(result).toMatchObject({ count: 216, simulated: false, fitted: { line: theTruth, cautions: [] } });
    expect(result.warnings.map(({ en }) => en)).toEqual([
      expect.stringMatching(/^1 left out.*excluded.*Run 7\.0/),
      expect.stringMatching(/^1 left out.*judged.*Run 8\.0/),
    ]);
  });

  test('says when pedal and other onsets are mixed, and is simulated if one stop is', () => {
    const other = { ...own[0], source: 'deceleration', byPedal: false };
    const mixed = fitEvents([...own, { ...other, simulated: true, condition: '' }], byDefault);
    expect(mixed).toMatchObject({ simulated: true, warnings: [] });
    expect(said(mixed)).toMatch(/216\D+1\b/);
    expect(
      said(
        fitEvents(
          own.map((event) => ({ ...event, byPedal: false })),
          byDefault,
        ),
      ),
    ).toBe('');
    expect(fitEvents([own[0], { ...other, sure: false }], byDefault).fitted).toBeNull();
  });

  test('says what is unsure, what is behind a slowing lead, and that road logs are only described', () => {
    expect(said(fitEvents(own, byDefault))).toBe('');
    const withUnsure = (borderline) => fitEvents([...own, { ...own[0], sure: false, borderline }], byDefault);
    expect(said(withUnsure(false))).toMatch(/in doubt are included \(1\)/);
    expect(said(withUnsure(true))).toBe('');
    expect(said(fitEvents(eventsOf(simulatedSlowingStudy(1), {}), byDefault))).toMatch(/test conditions \(5\)/);
    expect(said(fitEvents(eventsOf(simulatedStudy(1), { condition: '' }), byDefault))).toMatch(/road logs/);
  });
});
