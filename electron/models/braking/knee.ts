// Where braking begins: the knee of an acceleration that is level, falls along a ramp, and is level again. Every knee
// and ramp is weighed by how well it fits, so that sparse or untidy samples give a wide interval, not a false point.
import { between, evenTimes, indexAtOrBefore, typicalStep, type Series } from '../numerics/series.ts';
import { dot, leastBy, meanOf, sumOf } from '../numerics/statistics.ts';

/** A moment and its 95 % interval, in s. */
export interface Timing {
  time: number;
  earliest: number;
  latest: number;
}

/** Measurements, not a smoothed series: smoothing sees a stop coming. A speed is fitted by the shape's integral. */
export interface KneeEvidence {
  of: 'acceleration' | 'speed';
  samples: Series;
  noise: number;
}

/** The knee lies from `from` to `to`, and the braking is fitted up to `until`. In s. */
export interface KneeSearch {
  from: number;
  to: number;
  until: number;
}

/** The ramp's possible lengths, in s: a step, and 0.1 to 4.4 s. */
const RAMPS = [0, ...Array.from({ length: 18 }, (_, i) => 0.1 * 1.25 ** i)];
/** The fall's possible depth, in m/s². */
const DEPTH = { least: 0.2, most: 12 };
/** The level is taken over this long before the knee, in s, and over this many samples at least. */
const LEVEL = { seconds: 1.2, samples: 3 };
/** In s: samples are averaged over `bin`, knees are first tried `coarse` apart, and an interval is widened by `margin`. */
const GRAIN = { bin: 0.045, coarse: 0.1, margin: 0.03 };
/** Each of the later passes tries this many, around the last pass's answer. */
const FINE = { passes: 2, knees: 20 };
/** Keeps exact samples from giving all the weight to one knee of the grid. */
const LEAST_NOISE = 0.001;
/** A share of the weight. */
const NEGLIGIBLE = 1e-6;

function binned({ times, values }: Series): { times: number[]; values: number[] } {
  const bins = { times: [] as number[], values: [] as number[] };
  for (let first = 0, end = 0; first < times.length; first = end) {
    while (end < times.length && times[end] - times[first] < GRAIN.bin) end++;
    bins.times.push(meanOf(times.subarray(first, end)));
    bins.values.push(meanOf(values.subarray(first, end)));
  }
  return bins;
}

/** The share of the fall that is made `since` s after the knee, or for a speed its integral. */
function fallen(since: number, ramp: number, isSpeed: boolean): number {
  if (since >= ramp) return isSpeed ? since - ramp / 2 : 1;
  return isSpeed ? since ** 2 / (2 * ramp) : since / ramp;
}

function weighKnees({ of, samples, noise }: KneeEvidence, knees: Float64Array, until: number): Timing | undefined {
  const lastLevel = indexAtOrBefore(samples.times, knees[0]);
  const from = Math.min(knees[0] - LEVEL.seconds, samples.times[Math.max(0, lastLevel + 1 - LEVEL.samples)]);
  const { times, values } = binned(between(samples, from, until));
  const count = times.length;
  const isSpeed = of === 'speed';
  if (count < 4) return undefined;

  // The level is a constant in an acceleration and a line in a speed. It is taken out of the samples and of each shape.
  const middle = meanOf(times);
  const centred = times.map((time) => (isSpeed ? time - middle : 0));
  const spread = dot(centred, centred) || Infinity;
  const withoutLevel = (series: number[]): number[] => {
    const [mean, slope] = [meanOf(series), dot(series, centred) / spread];
    return series.map((value, i) => value - mean - slope * centred[i]);
  };
  const bent = withoutLevel(values);
  const unexplained = dot(bent, bent);

  // Samples cannot tell a ramp that is shorter than their spacing from a step.
  const spacing = Math.min(typicalStep(Float64Array.from(times)), GRAIN.coarse);
  const ramps = RAMPS.filter((ramp) => ramp === 0 || ramp > 1.1 * spacing);
  const fits: { knee: number; ramp: number; depth: number; size: number; misfit: number }[] = [];
  const apart = knees[1] - knees[0] || GRAIN.coarse;
  for (const tried of knees) {
    for (const ramp of ramps) {
      // The samples fix a ramp's middle far better than its start, so all ramps are tried on the same middles.
      const knee = tried - ((ramp / 2) % apart);
      let total = 0,
        moment = 0,
        squares = 0,
        cross = 0;
      for (let i = count - 1; i >= 0 && times[i] > knee; i--) {
        const shape = fallen(times[i] - knee, ramp, isSpeed);
        total += shape;
        moment += shape * centred[i];
        squares += shape * shape;
        cross += shape * bent[i];
      }
      const size = squares - total ** 2 / count - moment ** 2 / spread;
      const depth = Math.min(DEPTH.most, Math.max(DEPTH.least, -cross / size || 0));
      fits.push({ knee, ramp, depth, size, misfit: unexplained + 2 * depth * cross + depth ** 2 * size });
      // Longer ramps all look the same in these samples.
      if (knee + ramp > times[count - 1]) break;
    }
  }

  const best = leastBy(fits, ({ misfit }) => misfit);
  const shape = withoutLevel(
    times.map((time) => (time > best.knee ? fallen(time - best.knee, best.ramp, isSpeed) : 0)),
  );
  const misses = bent.map((value, i) => value + best.depth * shape[i]);
  // Where the car does not follow the shape, neighbouring misses are alike, and count as fewer samples.
  const likeness = dot(misses.slice(1), misses) / dot(misses, misses) || 0;
  const repetition = Math.min(count / 2, Math.max(1, (1 + likeness) / (1 - likeness)));
  const variance = Math.max(noise ** 2, LEAST_NOISE ** 2, (repetition * best.misfit) / Math.max(1, count - 4));
  const weights = fits.map(
    ({ misfit, size }) =>
      Math.exp((best.misfit - misfit) / (2 * variance)) / Math.sqrt(size + variance / DEPTH.most ** 2),
  );
  const total = sumOf(weights);
  // A stop in two steps has two likely knees, and their mean is neither: hence quantiles.
  const ranked = fits
    .map(({ knee }, i) => ({ knee, weight: weights[i] }))
    .filter(({ weight }) => weight > NEGLIGIBLE * total)
    .sort((a, b) => a.knee - b.knee);
  const [earliest, time, latest] = [0.025, 0.5, 0.975].map((share) => {
    let below = 0;
    return ranked.find(({ weight }) => (below += weight) >= share * total)?.knee ?? best.knee;
  });
  return { time, earliest, latest };
}

/** With too few samples to fit, the whole range that was searched. */
export function fitKnee(evidence: KneeEvidence, { from, to, until }: KneeSearch): Timing {
  let apart = GRAIN.coarse;
  let knee = to > from ? weighKnees(evidence, evenTimes(from, to, apart), until) : undefined;
  if (!knee) return { time: (from + to) / 2, earliest: Math.min(from, to), latest: Math.max(from, to) };
  for (let pass = 0; pass < FINE.passes && knee.latest - knee.earliest < (FINE.knees / 2) * apart; pass++) {
    const [first, last]: number[] = [Math.max(from, knee.earliest - 2 * apart), Math.min(to, knee.latest + 2 * apart)];
    apart = (last - first) / FINE.knees;
    knee = weighKnees(evidence, evenTimes(first, last, apart), until) ?? knee;
  }
  const margin = Math.max(apart / 2, GRAIN.margin);
  return { time: knee.time, earliest: knee.earliest - margin, latest: knee.latest + margin };
}
