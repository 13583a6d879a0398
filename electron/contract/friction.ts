import * as z from 'zod';
import type { Analysis } from './analysis.ts';
import { eventRefSchema } from './brake-event.ts';
import { command, computation, query } from './call.ts';
import { fileRefSchema } from './files.ts';
import { FRICTION_FIELDS, frictionSettingsSchema, perTyre, surfaceSchema } from './friction-model.ts';
import {
  frictionJoinRecord,
  frictionJoinSchema,
  frictionSettings,
  sweepConditionsSchema,
  sweepRecord,
  trailerSetupRecord,
  trailerSetupSchema,
} from './friction-records.ts';
import {
  databaseRowSchema,
  eventFrictionSchema,
  measuredFrictionSchema,
  methodCurveSchema,
  surveySchema,
  sweepStudySchema,
  trailerRunSchema,
} from './friction-results.ts';
import { readOptionsSchema } from './read-options.ts';
import { recordIdSchema } from './records.ts';
import { runDetailsSchema } from './run.ts';
import { wordingSchema, words } from './wording.ts';

const nothing = z.object({});
const sweepIds = z.array(recordIdSchema).max(10_000);

const calls = {
  /** Every run that has a trailer's channel. */
  'friction.runs': computation({ input: nothing, output: z.array(trailerRunSchema), reads: ['runs', 'friction'] }),
  /** The same, for those that measured a μ. */
  'friction.measured': computation({
    input: nothing,
    output: z.array(measuredFrictionSchema),
    reads: ['runs', 'friction'],
  }),
  'friction.survey': computation({
    input: z.object({ runId: recordIdSchema }),
    output: surveySchema,
    reads: ['runs', 'friction'],
  }),
  /** The curve through a stretch's three μ, by each method that the project can use on that road. */
  'friction.curves': computation({
    input: z.object({ mu: perTyre(z.number().positive()), roadState: runDetailsSchema.shape.roadState }),
    output: z.array(methodCurveSchema),
    reads: ['friction'],
  }),
  /** The stretches of all runs. */
  'friction.database': computation({ input: nothing, output: z.array(databaseRowSchema), reads: ['runs', 'friction'] }),
  /** The road under a brake event, and how much of it was needed. */
  'friction.atEvent': computation({
    input: eventRefSchema,
    output: eventFrictionSchema,
    reads: ['runs', 'braking', 'friction'],
  }),
  'friction.sweeps': computation({ input: nothing, output: sweepStudySchema, reads: ['friction'] }),

  /** All of a file's sweeps or none. `surface` is for those that name none. One that is there already is kept as it is. */
  'friction.importSweeps': command({
    input: z.object({
      file: fileRefSchema,
      options: readOptionsSchema.default({}),
      surface: surfaceSchema.nullable().default(null),
    }),
    output: z.object({ added: z.number(), known: z.number(), warnings: z.array(wordingSchema) }),
    writes: ['friction'],
  }),
  'friction.updateSweeps': command({
    input: z.object({ ids: sweepIds, change: sweepConditionsSchema.partial() }),
    output: z.null(),
    writes: ['friction'],
  }),
  'friction.removeSweeps': command({ input: z.object({ ids: sweepIds }), output: z.null(), writes: ['friction'] }),
  'friction.saveSetup': command({
    input: z.object({ runId: recordIdSchema, setup: trailerSetupSchema }),
    output: z.null(),
    writes: ['friction'],
  }),
  'friction.saveJoin': command({
    input: z.object({ runId: recordIdSchema, join: frictionJoinSchema }),
    output: z.null(),
    writes: ['friction'],
  }),
  'friction.settings': query({ input: nothing, output: frictionSettingsSchema, reads: ['friction'] }),
  'friction.saveSettings': command({ input: frictionSettingsSchema, output: z.null(), writes: ['friction'] }),
};

export const friction = {
  calls,
  kept: [
    { kind: frictionSettings, label: words('Friction settings', '路面摩擦の設定'), fieldNames: FRICTION_FIELDS },
    {
      kind: trailerSetupRecord,
      label: words('Trailer set-up', 'トレーラーの設定'),
      blank: trailerSetupRecord.schema.parse({}),
    },
    { kind: frictionJoinRecord, label: words('Source of friction', '路面摩擦の参照元'), whole: true },
    { kind: sweepRecord, label: words('Tyre sweep', 'タイヤのスイープ'), blank: { excluded: false, simulated: false } },
  ],
  exports: ['friction', 'sweeps'] as const,
} satisfies Analysis;
