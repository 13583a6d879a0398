import { mean } from 'simple-statistics';
import { reviewBraking } from '../../analysis/braking/review.ts';
import { PAPER_QUESTIONNAIRE } from '../../analysis/ratings/questionnaires.ts';
import { refOf } from '../../contract/brake-event.ts';
import { seededRandom } from '../../models/numerics/seeded-random.ts';
import { changeTrial } from '../ratings/enter.ts';
import { ASSIST_TRIALS, OWN_BRAKING } from './braking.ts';
import type { SampleBuilder } from './sample-builder.ts';

/** How finely a simulated subject tells timings apart, in dB, and peak decelerations, in m/s². */
const TIMING_SENSE = 0.6;
const PEAK_SENSE = 1;

/** −1, 0 or 1: whether a difference, felt with some noise, is below, within or above what can be told. */
const felt = (difference: number, sense: number): number => (Math.abs(difference) < sense ? 0 : Math.sign(difference));

/** Each subject compares the assist with their own braking. The last trial is left open, to show what is missing. */
export function addRatingsSample(sample: SampleBuilder): void {
  const random = seededRandom(9);
  const { events } = reviewBraking(sample.job);
  const [lastSubject, lastTrial] = [sample.subjects.at(-1), ASSIST_TRIALS.length];

  for (const subject of sample.subjects) {
    const stops = events.filter((event) => event.subjectId === subject.id && event.phi !== null);
    const own = stops.filter(({ condition }) => condition === OWN_BRAKING);
    const ownPhi = mean(own.flatMap(({ phi }) => phi ?? []));
    const ownPeak = mean(own.flatMap(({ peakDeceleration }) => peakDeceleration ?? []));

    ASSIST_TRIALS.forEach(({ offset, condition }, index) => {
      const trial = index + 1;
      const stop = stops.find((event) => event.condition === condition);
      if (!stop || (subject === lastSubject && trial === lastTrial)) return;
      const lateness = felt(random.normal((stop.phi ?? 0) - ownPhi, TIMING_SENSE / 2), TIMING_SENSE);
      const harshness = felt(random.normal((stop.peakDeceleration ?? 0) - ownPeak, PEAK_SENSE), PEAK_SENSE);
      const values = {
        timing: ['earlier', 'same', 'later'][1 + lateness],
        profile: ['reassuring', 'like_own', 'frightening'][1 + harshness],
      };
      changeTrial(
        sample.project,
        { subjectId: subject.id, trial },
        {
          deltaC: offset,
          condition: 'Dry',
          comment:
            lateness > 0 && harshness > 0 && random.uniform() < 0.3
              ? 'Simulated comment: I reached for the pedal.'
              : '',
          event: refOf(stop),
          answers: { questionnaireId: PAPER_QUESTIONNAIRE.id, values },
        },
      );
    });
  }
}
