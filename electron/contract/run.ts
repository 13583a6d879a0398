import * as z from 'zod';
import { mappingSchema } from './mapping.ts';
import { longTextSchema, recordIdSchema, recordKind, shortTextSchema, type WithId } from './records.ts';

/** With no bus, the DBC serves every bus. */
const dbcUseSchema = z.object({ hash: z.string(), bus: shortTextSchema.nullable() });
export type DbcUse = z.infer<typeof dbcUseSchema>;

export const runLogSchema = z.object({
  hash: z.string(),
  /** The run's time at this log's first sample, in s. The first log's is 0. */
  offset: z.number().default(0),
  /** Where a further log's offset came from. No model reads a log while that is pending. */
  alignment: z.enum(['clock', 'speed', 'hand', 'pending']).optional(),
  dbcs: z.array(dbcUseSchema).max(64).default([]),
});
export type RunLog = z.infer<typeof runLogSchema>;

/** What people note about a drive. */
export const runDetailsSchema = z.object({
  name: z.string().min(1).max(1000),
  subjectId: recordIdSchema.nullable(),
  vehicle: shortTextSchema,
  condition: shortTextSchema,
  roadState: z.enum(['unknown', 'dry', 'wet', 'snow', 'ice']),
  notes: longTextSchema,
  simulated: z.boolean(),
});
export type RunDetails = z.infer<typeof runDetailsSchema>;

/** What its signals are made from. */
export const runSourcesSchema = z.object({
  logs: z.array(runLogSchema).min(1).max(32),
  mapping: mappingSchema,
  /** For a gap derived from positions: own antenna to front bumper, and the lead's to its rear bumper, in m. */
  antennas: z
    .object({ ownToFront: z.number().min(0), leadToRear: z.number().min(0) })
    .nullable()
    .default(null),
});
export type RunSources = z.infer<typeof runSourcesSchema>;

/** One drive: its logs on one time axis, and what their channels mean. */
export const runSchema = z.object({ ...runDetailsSchema.shape, ...runSourcesSchema.shape });
export type Run = WithId<z.infer<typeof runSchema>>;

export const runRecord = recordKind('run', runSchema);
