import { dot, meanOf } from '../../numerics/statistics.ts';

/** What is left of `values` after their mean and, given `times`, their slope against time are taken out. */
export function detrended(values: Float64Array, times?: Float64Array): Float64Array {
  const centre = meanOf(values);
  const centred = values.map((value) => value - centre);
  return times ? scaledFit(centred, detrended(times)).residuals : centred;
}

/** The multiple of `shape` that comes nearest to `values`, and what it leaves. */
export function scaledFit(values: Float64Array, shape: Float64Array): { scale: number; residuals: Float64Array } {
  const scale = dot(values, shape) / dot(shape, shape) || 0;
  return { scale, residuals: values.map((value, i) => value - scale * shape[i]) };
}

/** R²: the share of the variance of the centred `values` that a fit explains. */
export function explainedShare(values: Float64Array, residuals: Float64Array): number {
  return 1 - dot(residuals, residuals) / dot(values, values) || 0;
}

/**
 * Whether a fit explains nine tenths of the centred `values`, white noise apart. Such noise adds nothing to the
 * product of neighbouring samples, so a noisy sensor is not mistaken for a wrong model.
 */
export function followsShape(values: Float64Array, residuals: Float64Array): boolean {
  const smoothPower = (series: Float64Array): number => dot(series.subarray(1), series);
  return explainedShare(values, residuals) >= 0.5 && smoothPower(residuals) <= 0.1 * smoothPower(values);
}
