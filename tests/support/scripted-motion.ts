// Motion in closed form, for testing what reads the estimate without the estimate's own errors.
import { brakingSettingsSchema } from '../../electron/contract/brake-event.ts';
import { evenTimes, valueAt } from '../../electron/models/numerics/series.ts';

export const BRAKING_SETTINGS = brakingSettingsSchema.parse({});

export const seriesOf = (times, values) => ({ times: Float64Array.from(times), values: Float64Array.from(values) });

/** A simulated car that starts at `speed`. `script` gives the acceleration from each time on, as in `{ 3: -2, 8: 0 }`. */
export function scriptedCar(speed, script = {}) {
  const steps = Object.entries(script)
    .map(([time, level]) => [Number(time), level])
    .sort(([one], [other]) => one - other);
  const summed = (time, shape) =>
    steps.reduce(
      (sum, [from, level], i) => sum + (time >= from ? (level - (steps[i - 1]?.[1] ?? 0)) * shape(time - from) : 0),
      0,
    );
  return {
    acceleration: (time) => summed(time, () => 1),
    speed: (time) => speed + summed(time, (since) => since),
    distance: (time) => speed * time + summed(time, (since) => since ** 2 / 2),
  };
}

/** The estimate of `own`, `gap` m behind `lead` at time 0, at 20 Hz. `change` gives what to replace in each row. */
export function scriptedMotion({ own, lead, gap, seconds = 20, change = (_row) => ({}), sds = {}, ...rest }) {
  const times = evenTimes(0, seconds, 0.05).map((time) => Number(time.toFixed(2)));
  const rows = [...times].map((time) => {
    const row = {
      time,
      gap: gap + lead.distance(time) - own.distance(time),
      ownSpeed: own.speed(time),
      relativeSpeed: lead.speed(time) - own.speed(time),
      acceleration: own.acceleration(time),
    };
    return { ...row, ...change(row) };
  });
  const column = (pick) => seriesOf(times, rows.map(pick));
  const states = {
    gap: column((row) => row.gap),
    ownSpeed: column((row) => row.ownSpeed),
    relativeSpeed: column((row) => row.relativeSpeed),
    leadSpeed: column((row) => row.ownSpeed + row.relativeSpeed),
  };
  return {
    ...states,
    acceleration: column((row) => row.acceleration),
    bridgedAcceleration: column((row) => own.acceleration(row.time)),
    at: (time) =>
      Object.fromEntries(Object.entries(states).map(([name, series]) => [name, valueAt(series, time, Infinity)])),
    sdAt: () => ({ gap: 0, ownSpeed: 0, relativeSpeed: 0, ...sds }),
    ...{ breaks: [], doubts: [], ...rest },
  };
}

/** A `change` that sets `values` from `from` s up to `to` s. */
export const during = (from, to, values) => (row) => (row.time >= from && row.time < to ? values : {});

/** φ about the published line, as Wada et al. write it. Speeds are in m/s. */
export const publishedPhi = (gap, own, lead) =>
  10 * Math.log10((4e7 * (own - lead + 0.2 * lead)) / gap ** 3) + 22.66 * Math.log10(gap) - 74.71;
