import { DOUBTS, type Doubt, type Estimate } from '../../contract/steering-results.ts';

export function undetermined(doubt: Doubt): Estimate {
  return { value: null, uncertainty: null, doubt, reason: DOUBTS[doubt] };
}

/** A doubted value is withheld, so that nobody copies it. */
export function estimate(value: number, uncertainty: number, doubt: Doubt | null): Estimate {
  return doubt ? undetermined(doubt) : { value, uncertainty, doubt: null, reason: null };
}
