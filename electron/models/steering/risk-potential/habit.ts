import { mean, probit, sampleStandardDeviation } from 'simple-statistics';
import {
  byParameter,
  FEWEST_PASSES,
  PARAMETER_NAMES,
  type Doubt,
  type Estimate,
  type ParameterName,
  type RiskParameters,
  type Spread,
} from '../../../contract/risk-potential.ts';
import type { Random } from '../../numerics/seeded-random.ts';
import { meanOrNull, sdOrNull } from '../../numerics/statistics.ts';
import { twoSidedTail } from '../../numerics/student-t.ts';
import { SEARCH_RANGE, type Identification } from './identify.ts';

/** The paper treats each parameter as a normal random variable per driver. */
export type Habit = Record<ParameterName, Spread>;

/** A value that the driver's other passes make unlikely. */
export interface Departure {
  parameter: ParameterName;
  value: number;
  othersMean: number;
  othersDeviation: number;
  othersCount: number;
}

/** The chance that an ordinary pass is flagged, shared among its four parameters. */
const FALSE_ALARM = 0.01;

function determinedValues(passes: Identification[], name: ParameterName): { pass: number; value: number }[] {
  return passes.flatMap(({ estimates }, pass) => {
    const estimate = estimates[name];
    return 'value' in estimate ? [{ pass, value: estimate.value }] : [];
  });
}

export function habitOf(passes: Identification[]): Habit {
  return byParameter((name) => {
    const ranked = determinedValues(passes, name).sort((a, b) => a.value - b.value);
    const values = ranked.map(({ value }) => value);
    const count = values.length;
    return {
      count,
      mean: meanOrNull(values),
      standardDeviation: sdOrNull(values),
      // Blom's plotting positions.
      normalPlot: ranked.map((point, rank) => ({ ...point, quantile: probit((rank + 0.625) / (count + 0.25)) })),
    };
  });
}

/**
 * The parameters of one pass that lie outside the prediction interval of the driver's other passes. The pass is left
 * out so that it cannot widen its own limits, and its standard error is added so that noise is not taken for a change
 * of habit. [ours]
 */
function departuresOf(passes: Identification[], index: number): Departure[] {
  return PARAMETER_NAMES.flatMap((parameter) => {
    const estimate = passes[index].estimates[parameter];
    const others = determinedValues(passes, parameter).flatMap(({ pass, value }) => (pass === index ? [] : [value]));
    if (!('value' in estimate) || others.length < FEWEST_PASSES.toJudge) return [];
    const othersMean = mean(others);
    const othersDeviation = sampleStandardDeviation(others);
    const scatter = Math.hypot(othersDeviation * Math.sqrt(1 + 1 / others.length), estimate.standardError);
    const chance = twoSidedTail((estimate.value - othersMean) / scatter, others.length - 1);
    return chance < FALSE_ALARM / PARAMETER_NAMES.length
      ? [{ parameter, value: estimate.value, othersMean, othersDeviation, othersCount: others.length }]
      : [];
  });
}

const MOSTLY = 0.75;
const UNLIKE_THE_MODEL: Doubt[] = ['straight', 'no-avoidance', 'poor-fit'];

/** Null where the driver has too few other passes to compare with. */
export function judgePass(
  passes: Identification[],
  index: number,
): { departures: Departure[]; unlikeOthers: boolean; othersCount: number } | null {
  const others = passes.filter((_, other) => other !== index);
  const countOf = (name: ParameterName): number => determinedValues(others, name).length;
  const { estimates } = passes[index];
  const unlike = (estimate: Estimate): boolean => 'doubt' in estimate && UNLIKE_THE_MODEL.includes(estimate.doubt);
  const othersCount = Math.max(countOf('tauRear'), countOf('tauFront'), countOf('tauSide'));
  // Not fitting is only unusual for a driver whom the model mostly fits.
  const unlikeOthers =
    unlike(estimates.tauSide) && othersCount >= Math.max(FEWEST_PASSES.toJudge, MOSTLY * others.length);
  const comparable = PARAMETER_NAMES.some(
    (name) => 'value' in estimates[name] && countOf(name) >= FEWEST_PASSES.toJudge,
  );
  return unlikeOthers || comparable ? { departures: departuresOf(passes, index), unlikeOthers, othersCount } : null;
}

export type Distribution = Record<ParameterName, { mean: number; standardDeviation: number }>;

/** Independent normal draws, drawn again where one falls outside what a parameter can be. */
export function drawParameters(distribution: Distribution, random: Random): RiskParameters {
  return byParameter((name) => {
    const [lowest, highest] = SEARCH_RANGE[name];
    for (;;) {
      const value = random.normal(distribution[name].mean, distribution[name].standardDeviation);
      if (value >= lowest && value <= highest) return value;
    }
  });
}

/** Null where a parameter has too few values. */
export function distributionOf(habit: Habit): Distribution | null {
  if (PARAMETER_NAMES.some((name) => habit[name].count < FEWEST_PASSES.toDraw)) return null;
  return byParameter((name) => ({
    mean: habit[name].mean ?? NaN,
    standardDeviation: habit[name].standardDeviation ?? NaN,
  }));
}
