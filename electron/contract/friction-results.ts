import * as z from 'zod';
import {
  calibrationSchema,
  estimateSchema,
  frictionSettingsSchema,
  lockMethodSchema,
  magicFormulaSchema,
  slipPointSchema,
  stretchSchema,
  surfaceSchema,
} from './friction-model.ts';
import { frictionJoinSchema, sweepSchema, trailerSetupSchema } from './friction-records.ts';
import { runDetailsSchema } from './run.ts';
import { measure } from './shapes.ts';
import { wordingSchema } from './wording.ts';

export const trailerRunSchema = runDetailsSchema.pick({ name: true, roadState: true, simulated: true }).extend({
  runId: z.string(),
  setup: trailerSetupSchema,
  /** The day that was entered, or else the log's own, as YYYY-MM-DD. */
  date: z.string().nullable(),
  stretchCount: z.number(),
  soundCount: z.number(),
  /** Of the sound stretches' peak μ. */
  medianMu: measure,
  lowestMu: measure,
  /** Why it has no stretches. */
  obstacle: wordingSchema.nullable(),
  warnings: z.array(wordingSchema),
});
export type TrailerRun = z.infer<typeof trailerRunSchema>;

const trailerLabelSchema = trailerRunSchema.pick({
  runId: true,
  name: true,
  date: true,
  roadState: true,
  simulated: true,
});
export type TrailerLabel = z.infer<typeof trailerLabelSchema>;

export const measuredFrictionSchema = trailerLabelSchema.extend({ medianMu: z.number(), lowestMu: z.number() });

/** A stretch's middle, in m from the middle of the map. */
const onMap = z.object({ east: z.number(), north: z.number() }).nullable();

const mappedStretchSchema = stretchSchema.extend({ onMap });
export type MappedStretch = z.infer<typeof mappedStretchSchema>;

export const surveySchema = z.object({
  run: trailerRunSchema,
  stretches: z.array(mappedStretchSchema),
  settings: frictionSettingsSchema,
});
export type Survey = z.infer<typeof surveySchema>;

/** `estimate` is null, and `trace` empty, where the method does not hold. */
export const methodCurveSchema = z.object({
  method: lockMethodSchema,
  estimate: estimateSchema.nullable(),
  trace: z.array(slipPointSchema),
});
export type MethodCurve = z.infer<typeof methodCurveSchema>;

/** A stretch without its curves. */
export const databaseRowSchema = mappedStretchSchema
  .omit({ threePoint: true, fourPoint: true, startTime: true, endTime: true })
  .extend({ runId: z.string() });
export type DatabaseRow = z.infer<typeof databaseRowSchema>;

const fittedSweepSchema = sweepSchema.extend({
  id: z.string(),
  coefficients: magicFormulaSchema,
  trace: z.array(slipPointSchema),
  /** The RMS residual, as a share of the highest μ. */
  misfit: z.number(),
  peakMu: z.number(),
  peakSlip: z.number(),
  /** As measured. */
  lockMu: measure,
  /** Why recalibration does without it. */
  unused: z.enum(['excluded', 'no-surface', 'no-lock', 'poor-fit']).nullable(),
});
export type FittedSweep = z.infer<typeof fittedSweepSchema>;

const methodErrorSchema = z.object({
  method: lockMethodSchema,
  /** Of the estimated locked-wheel μ minus the measured one. */
  rms: z.number(),
  bias: z.number(),
  /** Sweeps for which the method did not hold, and three points stood in. */
  fallbacks: z.number(),
});
export type MethodError = z.infer<typeof methodErrorSchema>;

const xy = z.array(z.object({ x: z.number(), y: z.number() }));
const regressionPlotSchema = z.object({ sweeps: xy, line: xy });

const recalibrationSchema = z.object({
  surface: surfaceSchema,
  count: z.number(),
  /** Null with fewer than `FEWEST_SWEEPS`. */
  calibration: calibrationSchema.nullable(),
  /** With each sweep left out in turn. */
  errors: z.array(methodErrorSchema),
  lockPlot: regressionPlotSchema,
  shapePlot: regressionPlotSchema,
});
export type Recalibration = z.infer<typeof recalibrationSchema>;

export const sweepStudySchema = z.object({
  sweeps: z.array(fittedSweepSchema),
  surfaces: z.array(recalibrationSchema),
  /** The four-point method's R_lock on R_s, to draw. */
  paperLine: xy,
});
export type SweepStudy = z.infer<typeof sweepStudySchema>;

const roadUnderStopSchema = z.object({
  by: z.enum(['position', 'time', 'value']),
  /** The lowest peak μ along the stop. */
  mu: z.number(),
  /** Null for a value that was typed. */
  source: trailerLabelSchema.nullable(),
  /** Where the stretch with that μ starts, in metres driven by the trailer. */
  stretchStart: measure,
});
export type RoadUnderStop = z.infer<typeof roadUnderStopSchema>;

export const eventFrictionSchema = z.object({
  join: frictionJoinSchema,
  /** Null where nothing was measured there, and then `reason` says why. */
  road: roadUnderStopSchema.nullable(),
  reason: wordingSchema.nullable(),
  /** Peak decelerations as shares of μ·g: the stop's own, and what the expert and the assist would need. */
  usedShare: measure,
  expertShare: measure,
  assistShare: measure,
  warnings: z.array(wordingSchema),
});
export type EventFriction = z.infer<typeof eventFrictionSchema>;
