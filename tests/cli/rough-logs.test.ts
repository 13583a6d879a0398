import { describe, expect, test } from 'vitest';
import { debriefJson } from '../support/debrief.ts';
import { hasSharedData, sharedPath } from '../support/shared-data.ts';
import { HUNDRED_CAR_LOGS, ROUGH_LOGS, scoreHundredCar, scoreRough } from '../support/trust-scores.ts';

const share = (part, whole) => part.length / whole.length;

describe.skipIf(!hasSharedData)('verdicts hold', () => {
  test('on simulated drives behind real loggers’ faults', () => {
    const score = scoreRough(debriefJson('review', ROUGH_LOGS).events);
    expect(score.stops).toHaveLength(212);
    expect(share(score.rightAndSure, score.stops), `unsure: ${score.unsure}`).toBeGreaterThanOrEqual(0.92);
    expect(score.wrongAndSure.length, `${score.wrongAndSure}`).toBeLessThanOrEqual(1);
    const miscounted = [...score.invented, ...score.missed];
    expect(miscounted.length, `${miscounted}`).toBeLessThanOrEqual(2);
    expect(share(score.inside, score.stops)).toBeGreaterThanOrEqual(0.9);
  }, 300_000);

  test('on the 100-Car study’s near-crashes, with no flag', () => {
    const { events } = debriefJson('review', HUNDRED_CAR_LOGS);
    const score = scoreHundredCar(events);
    expect([score.presses.length, score.steady.length]).toEqual([481, 120]);
    expect(score.unlisted).toEqual([]);
    expect(score.unfelt).toEqual([]);
    expect(events.filter(({ peakDeceleration }) => peakDeceleration > 12)).toEqual([]);
    expect(share(score.agreeing, score.steady)).toBeGreaterThanOrEqual(0.95);
    expect(share(score.sure, score.judged)).toBeGreaterThanOrEqual(0.3);

    const nearMisses = events.filter(({ minTtc, ownSpeed }) => minTtc !== null && minTtc < 1 && ownSpeed > 1);
    expect(nearMisses.length).toBeGreaterThan(10);
    expect(nearMisses.filter(({ outcome }) => outcome !== 'close-call' && outcome !== 'contact')).toEqual([]);
  }, 300_000);

  test('on a real platoon: a stop that ends 1.5 m behind is a close call, and a slowing lead gets no profile', () => {
    const { events } = debriefJson('review', sharedPath('drives/openacc/JRC-low-speed_part9_1.csv'));
    const around = (time) => events.filter((event) => Math.abs(event.time - time) < 1);
    expect(around(122.9)).toContainEqual(
      expect.objectContaining({ outcome: 'close-call', leastGap: expect.closeTo(1.5, 0.5) }),
    );
    expect(around(48.7)).toMatchObject([
      { predictedPeak: null, profileNote: expect.stringMatching(/already slowing/) },
    ]);
  });
});
