import * as z from 'zod';
import {
  CELLS_AS_LOGGED,
  frictionSettingsSchema,
  loadCellsSchema,
  slipPointSchema,
  surfaceSchema,
} from './friction-model.ts';
import { recordIdSchema, recordKind, settingsKind, shortTextSchema } from './records.ts';

export const frictionSettings = settingsKind('friction', frictionSettingsSchema);

/** In Pa. */
const pressureSchema = z.number().min(1e4).max(2e6).nullable();

export const trailerSetupSchema = z.object({
  /** Without it, the day on which the log begins, where the log says. */
  date: z.iso.date().nullable().default(null),
  /** Of the road, in °C. */
  temperature: z.number().min(-60).max(100).nullable().default(null),
  /** Make, size, wear. */
  tyre: shortTextSchema.default(''),
  pressure: pressureSchema.default(null),
  cells: loadCellsSchema.default(CELLS_AS_LOGGED),
});
export type TrailerSetup = z.infer<typeof trailerSetupSchema>;
/** Kept under its run's id. */
export const trailerSetupRecord = recordKind('trailer-setup', trailerSetupSchema);

export const sweepConditionsSchema = z.object({
  surface: surfaceSchema.nullable(),
  /** In N. */
  load: z.number().positive().max(1e6).nullable(),
  pressure: pressureSchema,
  /** Left out of recalibration by the engineer. */
  excluded: z.boolean(),
});
export type SweepConditions = z.infer<typeof sweepConditionsSchema>;

export const sweepSchema = sweepConditionsSchema.extend({
  name: z.string().max(1000),
  file: z.string().max(1000),
  simulated: z.boolean(),
  /** Means per 0.5 % of slip. */
  points: z.array(slipPointSchema).max(1000),
});
export type Sweep = z.infer<typeof sweepSchema>;
export const sweepRecord = recordKind('tyre-sweep', sweepSchema);

export const frictionJoinSchema = z.object({
  by: z.enum(['automatic', 'position', 'time', 'value']).default('automatic'),
  /** Null for whichever trailer run suits. By value, the run whose median is taken. */
  trailerRunId: recordIdSchema.nullable().default(null),
  /** By value, where no trailer run is named. */
  mu: z.number().min(0.01).max(2).nullable().default(null),
});
export type FrictionJoin = z.infer<typeof frictionJoinSchema>;
/** Where a run's brake events take their friction from. Kept under that run's id. */
export const frictionJoinRecord = recordKind('friction-join', frictionJoinSchema);
