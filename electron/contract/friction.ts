import * as z from 'zod';
import type { Analysis } from './analysis.ts';
import { eventRefSchema } from './brake-event.ts';
import { callsAbout } from './call.ts';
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

const sweepIds = z.array(recordIdSchema).max(10_000);

const { query, command, computation } = callsAbout('friction');
const calls = {
  /** Every run that has a trailer's channel. */
  'friction.runs': computation({ output: z.array(trailerRunSchema) }),
  /** The same, for those that measured a μ. */
  'friction.measured': computation({ output: z.array(measuredFrictionSchema) }),
  'friction.survey': computation({ input: z.object({ runId: recordIdSchema }), output: surveySchema }),
  /** The curve through a stretch's three μ, by each method that the project can use on that road. */
  'friction.curves': computation({
    input: z.object({ mu: perTyre(z.number().positive()), roadState: runDetailsSchema.shape.roadState }),
    output: z.array(methodCurveSchema),
    reads: ['friction'],
  }),
  /** The stretches of all runs. */
  'friction.database': computation({ output: z.array(databaseRowSchema) }),
  /** The road under a brake event, and how much of it was needed. */
  'friction.atEvent': computation({
    input: eventRefSchema,
    output: eventFrictionSchema,
    reads: ['runs', 'braking', 'friction'],
  }),
  'friction.sweeps': computation({ output: sweepStudySchema, reads: ['friction'] }),

  /** All of a file's sweeps or none. `surface` is for those that name none. One that is there already is kept as it is. */
  'friction.importSweeps': command({
    input: z.object({
      file: fileRefSchema,
      options: readOptionsSchema.default({}),
      surface: surfaceSchema.nullable().default(null),
    }),
    output: z.object({ added: z.number(), known: z.number(), warnings: z.array(wordingSchema) }),
  }),
  'friction.updateSweeps': command({ input: z.object({ ids: sweepIds, change: sweepConditionsSchema.partial() }) }),
  'friction.removeSweeps': command({ input: z.object({ ids: sweepIds }) }),
  'friction.saveSetup': command({ input: z.object({ runId: recordIdSchema, setup: trailerSetupSchema }) }),
  'friction.saveJoin': command({ input: z.object({ runId: recordIdSchema, join: frictionJoinSchema }) }),
  'friction.settings': query({ output: frictionSettingsSchema }),
  'friction.saveSettings': command({ input: frictionSettingsSchema }),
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
