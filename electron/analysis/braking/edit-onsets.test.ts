// Which stop a stored time means, for an edit and for a rating.
import { describe, expect, test } from 'vitest';
import { near } from '../../../tests/support/near.ts';
import { scriptedCar, seriesOf } from '../../../tests/support/scripted-motion.ts';
import { findEvent } from '../../contract/brake-event.ts';
import { evenTimes } from '../../models/numerics/series.ts';
import { applyEdits } from './edit-onsets.ts';
import { linkSpansOf } from './link-spans.ts';

const TIMES = evenTimes(0, 30, 0.125);
const accelerationOf = (script) => seriesOf(TIMES, TIMES.map(scriptedCar(30, script).acceleration));

test('a reference means the nearest stop of its own run and car', () => {
  const event = (runId, follower, anchorTime) => ({ runId, follower, anchorTime, linkSpans: [[3, 8]] });
  const events = [event('other', 1, 5), event('run', 2, 5), event('run', 1, 7), event('run', 1, 6)];
  const found = (follower, time) => events.indexOf(findEvent(events, { runId: 'run', follower, time }));
  expect([found(1, 5), found(2, 6), found(3, 5), found(1, 9)]).toEqual([3, 1, -1, -1]);
});

describe('an edit', () => {
  const stop = (time, source = 'pedal') => ({ time, source, endTime: time + 4, linkSpans: [[time - 2, time + 4]] });
  const edit = (time, change, id = 'edit') => ({
    id,
    at: { time },
    added: false,
    movedTo: null,
    excluded: false,
    ...change,
  });
  const apply = (stops, ...edits) => applyEdits(stops, edits, accelerationOf({ 20: -2, 25: 0 }), -0.3);
  const untouched = (time) => ({ time, anchorTime: time, detected: true, editId: null, excluded: false });

  test('that excludes marks its own stop, or is loose', () => {
    expect(apply([stop(5), stop(12)], edit(11, { excluded: true }))).toMatchObject({
      onsets: [untouched(5), { time: 12, source: 'pedal', editId: 'edit', excluded: true }],
      loose: [],
    });
    expect(apply([stop(5)], edit(11, { excluded: true }))).toMatchObject({
      onsets: [untouched(5)],
      loose: [{ id: 'edit' }],
    });
  });

  test.each([
    ['deceleration', 7, true],
    ['deceleration', 7.5, false],
    ['pedal', 7.5, true],
  ])('that excludes applies to a stop by %s at 5 s from %d s: %s', (source, time, excluded) => {
    expect(apply([stop(5, source)], edit(time, { excluded: true })).onsets).toMatchObject([{ excluded }]);
  });

  test('that moves gives an exact onset, which keeps its stop’s end and links', () => {
    expect(apply([stop(5, 'deceleration')], edit(7.5, { movedTo: 4 })).onsets).toEqual([
      {
        ...{ time: 4, earliest: 4, latest: 4, endTime: 9, source: 'manual', startSeen: true },
        ...{ anchorTime: 7.5, linkSpans: [[3, 9]], detected: true, editId: 'edit', excluded: false },
      },
    ]);
  });

  test('that moves past the stop’s end, and past the next stop, stays in time order', () => {
    expect(apply([stop(5), stop(12)], edit(5, { movedTo: 14 })).onsets).toMatchObject([
      untouched(12),
      { time: 14, endTime: 16 },
    ]);
    expect(apply([stop(5)], edit(5, { movedTo: 9 })).onsets).toMatchObject([{ endTime: 11 }]);
  });

  test('that was moved to where a stop is now found is that stop’s, unless it is another’s', () => {
    expect(apply([stop(12)], edit(5, { movedTo: 12.5 })).onsets).toMatchObject([{ time: 12.5, detected: true }]);
    expect(apply([stop(12)], edit(5, { movedTo: 12.6 })).onsets).toMatchObject([untouched(12), { detected: false }]);
    expect(apply([stop(5), stop(12)], edit(5.3, { movedTo: 12.4 })).onsets).toMatchObject([
      untouched(12),
      { time: 12.4 },
    ]);
  });

  test.each([
    ['pedal', 5.5, 1],
    ['pedal', 4.4, 2],
    ['deceleration', 4, 1],
  ])('that adds, beside a stop by %s at 5 s, an onset at %d s leaves %i', (source, time, count) => {
    expect(apply([stop(5, source)], edit(time, { added: true })).onsets).toHaveLength(count);
  });

  test.each([
    [10, 12],
    [20, 25],
    [29, 31],
  ])('that adds at %d s lasts while the car slows, and 2 s at least', (time, endTime) => {
    expect(apply([], edit(time, { added: true })).onsets).toMatchObject([
      { time, endTime, detected: false, linkSpans: [] },
    ]);
  });

  test('takes one stop, and a stop its nearest edit', () => {
    const [far, close] = [edit(4, { excluded: true }, 'far'), edit(5.5, { excluded: true }, 'close')];
    expect(apply([stop(5)], far, close)).toMatchObject({ onsets: [{ editId: 'close' }], loose: [far] });
    expect(apply([stop(4), stop(6)], close).onsets).toMatchObject([untouched(4), { editId: 'close' }]);
  });
});

describe('the times that mean a stop', () => {
  /** Spans that touch are joined. */
  function spansOf(onsets, script = {}, { jumps = [], spikes = [], ...speed } = {}) {
    const measured = { ...seriesOf([], []), cadence: { period: 0.1 }, dropped: [], jumps, ...speed };
    const roles = [
      { role: 'gap', dropped: [seriesOf([10.25], [0])] },
      { role: 'brake_pedal', dropped: [seriesOf(spikes, spikes)] },
    ];
    const motion = { own: { measured, lag: 0.5 }, roles, bridgedAcceleration: accelerationOf(script) };
    const stops = onsets.map(([time, endTime, source = 'pedal']) => ({ time, endTime, source }));
    return linkSpansOf(stops, motion).map((spans) =>
      spans.flat().filter((time, i, all) => time !== all[i - 1] && time !== all[i + 1]),
    );
  }
  const spans = (...ends) => ends.map((time) => near(time, 0.13));

  test('run from 0.8 s before a press, or 2 s before a knee, to its end', () => {
    expect(
      spansOf([
        [10, 14],
        [20, 24, 'deceleration'],
      ]),
    ).toEqual([spans(9.2, 14), spans(18, 24)]);
  });

  test.each([
    ['engine braking', { 6: -0.4, 10: -3 }, 5.1],
    ['coasting', { 4: -0.2, 6: -0.4, 10: -3 }, 3.1],
    ['coasting, short of the braking before that', { 2: -0.6, 4: -0.2, 6: -0.4, 10: -3 }, 5.1],
  ])('reach back over %s', (_, script, from) => {
    expect(spansOf([[10, 14]], script)).toEqual([spans(from, 14)]);
  });

  test('are the earlier stop’s while it lasts, short of the later one’s onset', () => {
    expect(
      spansOf([
        [10, 20],
        [15, 20],
      ]),
    ).toEqual([spans(9.2, 14.2), spans(14.2, 20)]);
    expect(
      spansOf([
        [10, 20],
        [10.6, 20],
      ]),
    ).toEqual([spans(9.2, 10.3), spans(10.3, 20)]);
    expect(
      spansOf([
        [10, 12],
        [13, 20, 'deceleration'],
      ]),
    ).toEqual([spans(9.2, 12), spans(12, 20)]);
  });

  test.each([
    ['code', 0, [5.7, 6.6]],
    ['dead', 0, [5.7, 6.6]],
    ['code', 182, [7.6, 8.5]],
  ])(
    'leave out the false fall at a speed’s %s of %d m/s, which is into a low one and out of a high one',
    (kind, value, cut) => {
      // The speed is 0.5 s late, and has no measurement between 6 and 8 s.
      const dropped = [
        { kind: 'spike', ...seriesOf([7], [-1]) },
        { kind, ...seriesOf([6.6], [value]) },
      ];
      const speed = { ...seriesOf([0, 6, 8, 30], [30, 30, 30, 30]), dropped };
      expect(spansOf([[10, 14]], { 5: -0.4, 10: -3 }, speed)).toEqual([
        [4.075, ...cut, 14].map((time) => near(time, 1e-6)),
      ]);
    },
  );

  test('leave out what once looked like a stop of its own: a jump in the speed, and a spike on the pedal', () => {
    const faults = { jumps: [{ from: 6.9, to: 7 }], spikes: [12] };
    const ends = [4.075, 6.6, 7.5, 11.999, 12.001, 14];
    expect(spansOf([[10, 14]], { 5: -0.4, 10: -3 }, faults)).toEqual([ends.map((time) => near(time, 1e-6))]);
  });
});
