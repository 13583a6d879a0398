export const DAY_SECONDS = 86_400;
/** In s. A longer step across the end of a minute may as well be a hole. */
const LONGEST_TICK = 2;

/** Seconds since midnight of a number whose digits are HHMMSS.SSS, or NaN where they are no time of day. */
export function packedClockSeconds(packed: number): number {
  const hours = Math.floor(packed / 10_000);
  const minutes = Math.floor(packed / 100) % 100;
  const seconds = packed % 100;
  if (!(packed >= 0 && hours < 24 && minutes < 60 && seconds < 61)) return NaN;
  return Math.round((hours * 3600 + minutes * 60 + seconds) * 1e6) / 1e6;
}

/** Makes a clock that starts again every `period` seconds run on. Give the function its readings in order. */
export function runningOn(period: number): (reading: number) => number {
  let previous = NaN;
  let turns = 0;
  return (reading) => {
    if (previous - reading > 0.75 * period && previous <= period) turns++;
    else if (reading - previous > 0.75 * period && turns > 0) turns--;
    previous = reading;
    return reading + turns * period;
  };
}

/**
 * For readings that are seconds or HHMMSS, which step alike until the first minute ends: then a clock leaps from 59 to
 * the next hundred, and seconds go on to 60. Give the function its readings in order.
 */
export function secondsOrPackedClock(): (reading: number) => number {
  const runOn = runningOn(DAY_SECONDS);
  let form: 'seconds' | 'clock' | undefined;
  let previous = NaN;
  let shift = 0;
  return (reading) => {
    if (form === 'seconds') return reading;
    const clock = runOn(packedClockSeconds(reading % 1e6));
    if (form === undefined) {
      const step = clock + shift - previous;
      if (reading % 100 >= 60) form = 'seconds';
      else if (Math.abs(reading - previous) >= 40 && step > 0 && step <= LONGEST_TICK) form = 'clock';
      else if (!Number.isNaN(clock)) shift = Math.round(reading - clock);
      previous = reading;
    }
    return form === 'clock' ? clock + shift : reading;
  };
}
