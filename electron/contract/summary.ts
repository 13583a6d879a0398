import { max, mean, median, min, quantile, sampleStandardDeviation } from 'simple-statistics';
import { columnsOf } from './columns.ts';
import { TERMS } from './terms.ts';
import { words } from './wording.ts';

export type Summary = { count: number } & Record<'mean' | 'sd' | 'median' | 'least' | 'greatest', number | null>;

/** Of the values that are known. It is here since a screen groups rows as the user chooses, and then sums each up. */
export function summarise(all: readonly (number | null | undefined)[]): Summary {
  const values = all.filter((value) => typeof value === 'number');
  const of = (statistic: (values: number[]) => number, fewest = 1): number | null =>
    values.length >= fewest ? statistic(values) : null;
  const sd = of(sampleStandardDeviation, 2);
  return { count: values.length, mean: of(mean), sd, median: of(median), least: of(min), greatest: of(max) };
}

/** Quartiles and median, with whiskers to the furthest values within 1.5 interquartile ranges. */
export function boxOf(values: number[]): Record<'low' | 'q1' | 'median' | 'q3' | 'high', number> {
  const [q1, middle, q3] = quantile(values, [0.25, 0.5, 0.75]);
  const inside = values.filter((value) => value >= q1 - 1.5 * (q3 - q1) && value <= q3 + 1.5 * (q3 - q1));
  return { low: min(inside), q1, median: middle, q3, high: max(inside) };
}

/** For summaries of values in this unit, and with this precision. */
export const summaryColumns = ({ unit, digits, signed }: { unit?: string; digits?: number; signed?: boolean }) =>
  columnsOf<Summary>()({
    count: { label: words('n'), digits: 0 },
    mean: { label: TERMS.mean, unit, digits, signed },
    sd: { label: words('SD', '標準偏差'), means: words('Sample standard deviation.', '標本標準偏差。'), unit, digits },
    median: { label: words('Median', '中央値'), unit, digits, signed },
    least: { label: words('Least', '最小'), unit, digits, signed },
    greatest: { label: words('Greatest', '最大'), unit, digits, signed },
  });
