import type { Wording } from './wording.ts';

/** A number that people set, as its field, a merge conflict and the report show it. Its schema has its limits. */
export interface Setting {
  label: Wording;
  means?: Wording;
  /** The unit that is shown, and how many of it make the stored one. */
  unit?: string;
  factor?: number;
  /** Of the arrow keys, in the unit that is shown. */
  step?: number;
}

export const SECONDS = { unit: 's', step: 0.1 };
export const METRES = { unit: 'm', step: 0.1 };
export const KMH = { unit: 'km/h', factor: 3.6 };
