import { describe, expect, test } from 'vitest';
import { debriefJson } from '../support/debrief.ts';
import { near } from '../support/near.ts';
import { hasSharedData, sharedPath } from '../support/shared-data.ts';

const PRESS_AFTER_COASTING = { time: near(11, 0.01), source: 'pedal' };

// The results are those of the cases' README.
describe.skipIf(!hasSharedData)('one fault at a time', () => {
  test.each([
    ['speed-unknown', [], /reads exactly -1 mph/],
    [
      'speed-unknown-at-press',
      [{ source: 'pedal', verdict: 'not-judged', reason: expect.stringMatching(/own speed/) }],
      /reads exactly -1 mph/,
    ],
    ['speed-dies', [], /own_speed dies/],
    ['speed-late', [{ peakDeceleration: near(7, 0.3) }], /behind the accelerometer/],
    ['held-gap', [{ gap: near(35, 0.1), verdict: 'late', sure: true }], /gap is held/],
    ['pedal-spike', [{ time: near(5, 0.01), source: 'pedal' }], /spikes left out: 1,/],
    ['pedal-sent-while-pressed', [{ time: near(5, 0.01), source: 'pedal', phi: expect.any(Number), sure: true }]],
    ['coast-then-brake', [{ time: near(10, 0.1), source: 'deceleration', phi: near(3.07, 0.15), verdict: 'late' }]],
    ['press-after-coasting', [{ ...PRESS_AFTER_COASTING, phi: near(2.33, 0.01), verdict: 'late' }]],
    ['press-after-coasting-no-lead', [PRESS_AFTER_COASTING]],
    [
      'resting-foot',
      [
        {
          phi: near(-3.67, 0.01),
          biteTime: near(11.6, 0.1),
          bitePhi: near(4.27, 0.2),
          biteVerdict: 'late',
          sure: false,
        },
      ],
    ],
    ['contact', [{ outcome: 'contact', contactTime: near(6.778, 0.005), impactSpeed: near(29.64 / 3.6, 0.02) }]],
  ])('%s', (name, events, warning = /^$/) => {
    const result = debriefJson('review', sharedPath('cases/braking', `${name}.csv`));
    expect(result.events).toMatchObject(events);
    expect(result.warnings.join('\n')).toMatch(warning);
  });
});
