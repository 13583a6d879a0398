import { mean, sampleStandardDeviation } from 'simple-statistics';
import type { Proposal } from '../../contract/rating-results.ts';
import { meanOrNull } from '../numerics/statistics.ts';

export const FEWEST_ONSETS = 3;

export interface TimingAnswer {
  /** dB */
  deltaC: number;
  /** Whether the assist felt later than the subject's own braking. */
  later: boolean;
}

export interface PersonalOffset extends Pick<Proposal, 'onsets' | 'timing' | 'deltaC'> {
  basis: 'onsets' | 'answers' | 'onsets-alone' | 'answers-alone' | 'never-later' | 'too-little';
}

function onsetEvidence(phis: number[]): Proposal['onsets'] {
  const n = phis.length;
  if (n < FEWEST_ONSETS) return { n, mean: meanOrNull(phis), sd: null, bound: null };
  const [centre, sd] = [mean(phis), sampleStandardDeviation(phis)];
  return { n, mean: centre, sd, bound: centre + sd };
}

function timingEvidence(answers: readonly TimingAnswer[]): Proposal['timing'] {
  const tested = [...new Set(answers.map(({ deltaC }) => deltaC))]
    .sort((a, b) => a - b)
    .map((deltaC) => {
      const given = answers.filter((answer) => answer.deltaC === deltaC);
      return { deltaC, later: given.filter(({ later }) => later).length, total: given.length };
    });
  const lastDoubt = tested.findLastIndex(({ later, total }) => later < total);
  return { tested, bound: tested.at(lastDoubt + 1)?.deltaC ?? null };
}

/**
 * The Δc at which the assist starts later than this person does: the larger of their own onsets' mean φ plus one
 * standard deviation, and the lowest tested Δc from which they always answered "later". Wada et al. leave this open.
 */
export function personalOffset(ownPhis: number[], answers: readonly TimingAnswer[]): PersonalOffset {
  const onsets = onsetEvidence(ownPhis);
  const timing = timingEvidence(answers);
  const result = (basis: PersonalOffset['basis'], deltaC: number | null): PersonalOffset => ({
    onsets,
    timing,
    basis,
    deltaC,
  });

  if (timing.bound !== null) {
    if (onsets.bound === null) return result('answers-alone', timing.bound);
    return onsets.bound > timing.bound ? result('onsets', onsets.bound) : result('answers', timing.bound);
  }
  // An offset at or below one that did not feel later would contradict the subject's own word.
  const highest = timing.tested.at(-1)?.deltaC;
  if (onsets.bound !== null && onsets.bound > (highest ?? -Infinity)) return result('onsets-alone', onsets.bound);
  return result(highest === undefined ? 'too-little' : 'never-later', null);
}
