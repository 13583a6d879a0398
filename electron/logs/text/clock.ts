export const DAY_SECONDS = 86_400;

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
