/** The share of the driver's full stroke, `elapsed` s after the dead time has run out. */
export function strokeShare(elapsed: number, lag: number): number {
  return elapsed > 0 ? 1 - Math.exp(-elapsed / lag) : 0;
}

/** The integral of `strokeShare`, in s: the speed lost per unit of full deceleration. */
export function strokeIntegral(elapsed: number, lag: number): number {
  return elapsed > 0 ? elapsed - lag * strokeShare(elapsed, lag) : 0;
}
