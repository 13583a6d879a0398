import { foldCase } from './names.ts';

/** For each quantity, its units and what one of each is in SI. Positions on the globe stay in degrees. */
export const UNITS = {
  speed: { 'm/s': 1, 'km/h': 1 / 3.6, mph: 0.44704, kn: 1852 / 3600, 'ft/s': 0.3048, 'cm/s': 0.01 },
  length: { m: 1, cm: 0.01, mm: 0.001, km: 1000, ft: 0.3048 },
  acceleration: { 'm/s²': 1, g: 9.80665, 'ft/s²': 0.3048 },
  angle: { rad: 1, deg: Math.PI / 180 },
  angularRate: { 'rad/s': 1, 'deg/s': Math.PI / 180 },
  coordinate: { deg: 1, rad: 180 / Math.PI, arcmin: 1 / 60, 'arcmin W': -1 / 60 },
  force: { N: 1, kN: 1000, daN: 10, kgf: 9.80665, lbf: 4.4482216152605, V: 1, mV: 1, counts: 1 },
  /** Used as it is logged, whatever its unit. */
  plain: {},
} satisfies Record<string, Record<string, number>>;

export type Quantity = keyof typeof UNITS;

const SPELLINGS: Record<string, RegExp> = {
  'm/s': /^(mps|m\/sec|ms\^?-1|met(er|re)s?(\/|per)s(ec(ond)?)?)$/,
  'km/h': /^(kph|kmh|kmph|km\/(hr|hour|std)|kmh\^?-1|(km|kilomet(er|re)s?)(\/|per)h(our)?)$/,
  mph: /^(mi|miles?)(\/|per)h(r|our)?$/,
  'ft/s': /^(fps|(ft|feet)(\/|per)s(ec(ond)?)?)$/,
  kn: /^(kts?|knots?)$/,
  m: /^met(er|re)s?$/,
  cm: /^centimet(er|re)s?$/,
  mm: /^millimet(er|re)s?$/,
  ft: /^(feet|foot)$/,
  'm/s²': /^(m\/s(ec)?(\^|\*\*)?2|m\/s\/s|m\/ss|mps2|ms\^?-2)$/,
  'ft/s²': /^ft\/s\^?2$/,
  deg: /^(°|degs|degrees?|度)[ne]?$/,
  rad: /^radians?$/,
  'deg/s': /^(°|deg|degrees?)\/s(ec)?$/,
  'rad/s': /^rad\/sec$/,
  N: /^newtons?$/,
};

const fold = (unit: string): string =>
  foldCase(unit)
    .replace(/[\s_·⋅]/g, '')
    .replace('\u2212', '-');

/** The name in `UNITS` of a unit however it is spelled, or undefined where it is no unit of that quantity. */
export function knownUnit(quantity: Quantity, spelling: string): string | undefined {
  const folded = fold(spelling);
  return Object.keys(UNITS[quantity]).find((unit) => fold(unit) === folded || SPELLINGS[unit]?.test(folded));
}

/** What to multiply by to reach SI, or undefined for an unknown unit. */
export function unitFactor(quantity: Quantity, spelling: string): number | undefined {
  if (quantity === 'plain') return 1;
  const unit = knownUnit(quantity, spelling);
  const factors: Record<string, number> = UNITS[quantity];
  return unit === undefined ? undefined : factors[unit];
}

export function kmh(metresPerSecond: number): number;
export function kmh(metresPerSecond: number | null | undefined): number | null;
export function kmh(metresPerSecond: number | null | undefined): number | null {
  return typeof metresPerSecond === 'number' ? metresPerSecond * 3.6 : null;
}
