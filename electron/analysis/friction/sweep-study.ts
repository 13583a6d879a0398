import {
  lockMethodSchema,
  needsSweeps,
  surfaceSchema,
  type LockMethod,
  type Regression,
  type Surface,
} from '../../contract/friction-model.ts';
import { frictionSettings, sweepRecord, type Sweep } from '../../contract/friction-records.ts';
import type { FittedSweep, MethodCurve, Recalibration, SweepStudy } from '../../contract/friction-results.ts';
import type { RunDetails } from '../../contract/run.ts';
import { fitThreePoints } from '../../models/friction/curve-fits.ts';
import { estimateCurve, polynomial, type LockModel } from '../../models/friction/locked-wheel.ts';
import { traceCurve } from '../../models/friction/magic-formula.ts';
import { exampleOf, leaveOneOut, recalibrate, type Example } from '../../models/friction/recalibration.ts';
import { POOR_FIT } from '../../models/friction/stretch-curve.ts';
import { fitSweep, type SweepFit } from '../../models/friction/sweep.ts';
import type { Job } from '../job.ts';

type RoadState = RunDetails['roadState'];

function whyUnused({ excluded, surface }: Sweep, { lockMu, misfit }: SweepFit): FittedSweep['unused'] {
  if (excluded) return 'excluded';
  if (misfit > POOR_FIT) return 'poor-fit';
  if (lockMu === null) return 'no-lock';
  return surface === null ? 'no-surface' : null;
}

function fitSweeps(job: Job): FittedSweep[] {
  return job.project.records.list(sweepRecord).map((sweep, index, all) => {
    const fit = job.cached(`sweep ${sweep.id}`, sweep.points, () => {
      job.progress(index / all.length, { en: 'Fitting the sweeps', ja: 'スイープを当てはめ中' });
      return fitSweep(sweep.points);
    });
    const { curve, misfit, peak, lockMu } = fit;
    return {
      ...sweep,
      ...{ coefficients: curve, misfit, peakMu: peak.mu, peakSlip: peak.slip, lockMu },
      trace: traceCurve(curve).filter(({ slip }) => slip <= sweep.points[sweep.points.length - 1].slip),
      unused: whyUnused(sweep, fit),
    };
  });
}

function examplesOf(sweeps: FittedSweep[], surface: Surface, slips: number[]): Example[] {
  return sweeps.flatMap((sweep) =>
    sweep.surface === surface && sweep.unused === null && sweep.lockMu !== null
      ? exampleOf(sweep.points, sweep.coefficients, sweep.lockMu, slips)
      : [],
  );
}

/** A calibration serves its own surface only, so there is none for snow, ice or a road of unknown state. */
export function lockModelFor(job: Job, method: LockMethod, roadState: RoadState): LockModel {
  const { lockRegression, slips } = job.project.records.settings(frictionSettings);
  const surface = needsSweeps(method) ? surfaceSchema.safeParse(roadState).data : undefined;
  return {
    method,
    lockRegression,
    calibration: surface ? recalibrate(examplesOf(fitSweeps(job), surface, slips)) : null,
  };
}

export function curvesThrough(job: Job, mu: number[], roadState: RoadState): MethodCurve[] {
  const { slips } = job.project.records.settings(frictionSettings);
  const points = slips.map((slip, tyre) => ({ slip, mu: mu[tyre] }));
  const threePoint = fitThreePoints(points).curve;
  const model = lockModelFor(job, 'recalibrated', roadState);
  return lockMethodSchema.options
    .filter((method) => model.calibration !== null || !needsSweeps(method))
    .map((method) => {
      const estimate = estimateCurve(points, threePoint, { ...model, method });
      return { method, estimate, trace: estimate ? traceCurve(estimate.coefficients) : [] };
    });
}

function lineOf({ coefficients, from, to }: Regression, count = 30): { x: number; y: number }[] {
  return Array.from({ length: count + 1 }, (_, i) => {
    const x = from + ((to - from) * i) / count;
    return { x, y: polynomial(coefficients, x) };
  });
}

export function studySweeps(job: Job): SweepStudy {
  const { slips, lockRegression } = job.project.records.settings(frictionSettings);
  const sweeps = fitSweeps(job);
  const surfaces = surfaceSchema.options.map((surface): Recalibration => {
    const examples = examplesOf(sweeps, surface, slips);
    const calibration = recalibrate(examples);
    const plot = (x: 'staticRatio' | 'curvature', y: 'lockRatio' | 'C', regression: Regression | undefined) => ({
      sweeps: examples.map((example) => ({ x: example[x], y: example[y] })),
      line: regression ? lineOf(regression) : [],
    });
    return {
      surface,
      count: examples.length,
      calibration,
      errors: leaveOneOut(examples, lockRegression),
      lockPlot: plot('staticRatio', 'lockRatio', calibration?.lock),
      shapePlot: plot('curvature', 'C', calibration?.shape),
    };
  });
  const paperLine = lineOf({ coefficients: lockRegression, from: 0, to: 1 }, 200).filter(({ y }) => y > 0 && y <= 1);
  return { sweeps, surfaces, paperLine };
}
