import * as z from 'zod';
import { command, computation, internal, query } from './call.ts';
import { fileRefSchema } from './files.ts';
import { judgmentLineSchema } from './judgment.ts';
import { readOptionsSchema } from './read-options.ts';
import { recordIdSchema, recordKind, shortTextSchema } from './records.ts';
import { wordingSchema } from './wording.ts';

export const MOST_ONSETS = 100_000;

/** In SI. `id` is an event's, or a table's line. */
const onsetSchema = z.object({
  id: z.string(),
  label: z.string(),
  subject: z.string().nullable(),
  gap: z.number(),
  leadSpeed: z.number(),
  relativeSpeed: z.number(),
});
export type Onset = z.infer<typeof onsetSchema>;

/** 95 %, by bootstrap. */
const intervalSchema = z.tuple([z.number(), z.number()]);

/** KdB_c depends on a, so an onset has another place in each line's plane. In dB. */
const placeSchema = z.object({ kdbC: z.number(), phi: z.number() });

const fittedLineSchema = z.object({
  line: judgmentLineSchema,
  rmsDb: z.number(),
  /** Null for an `a` that was held. */
  intervals: z.object({ a: intervalSchema.nullable(), b: intervalSchema, c: intervalSchema }),
  resampled: z.enum(['subjects', 'onsets']),
  /** The interval of the line in its own plane, across the onsets' gaps. */
  band: z.object({ gap: z.array(z.number()), low: z.array(z.number()), high: z.array(z.number()) }),
  /** The gap on the line at a few speeds, by which lines of different `a` can be compared. */
  gaps: z.array(
    z.object({
      ownSpeed: z.number(),
      leadSpeed: z.number(),
      gap: z.number(),
      interval: intervalSchema.nullable(),
      publishedGap: z.number(),
    }),
  ),
  /** Why it should not be trusted yet. With any, the line is provisional. */
  cautions: z.array(wordingSchema),
});
export type FittedLine = z.infer<typeof fittedLineSchema>;

const fitSchema = z.object({
  /** Of the onsets that were used. */
  count: z.number(),
  subjectCount: z.number(),
  simulated: z.boolean(),
  /** Exactly one of these two is null. */
  fitted: fittedLineSchema.nullable(),
  whyNoFit: wordingSchema.nullable(),
  publishedRmsDb: z.number().nullable(),
  /** For drawing: an even choice where there are more than a chart can hold. */
  points: z.array(onsetSchema.extend({ published: placeSchema, fitted: placeSchema.nullable() })),
  /** What was left out or assumed. */
  warnings: z.array(wordingSchema),
});
export type Fit = z.infer<typeof fitSchema>;

const tableOptionsSchema = z.object({
  read: readOptionsSchema.default({}),
  /** For speeds whose header gives no unit. */
  speedUnit: shortTextSchema.optional(),
  /** By role, for columns that are not named after theirs. */
  columns: z.record(z.string(), z.object({ channel: z.string(), unit: z.string() })).default({}),
});
export type TableOptions = z.infer<typeof tableOptionsSchema>;

const savedLineSchema = z.object({
  name: shortTextSchema.trim().min(1),
  line: judgmentLineSchema,
  rmsDb: z.number(),
  count: z.number(),
  simulated: z.boolean(),
  cautions: z.array(wordingSchema).max(20),
});
export type SavedLine = z.infer<typeof savedLineSchema>;
export const savedLineRecord = recordKind('judgment-line', savedLineSchema);

export const lineCalls = {
  /** To the given events, or to all of the project's. */
  'lines.fit': computation({
    input: z.object({ eventIds: z.array(z.string()).max(MOST_ONSETS).optional() }),
    output: fitSchema,
    reads: ['runs', 'braking'],
  }),
  'lines.fitTable': query({
    input: z.object({ file: fileRefSchema, options: tableOptionsSchema.prefault({}) }),
    output: fitSchema,
    reads: [],
  }),
  'lines.fitOnsets': internal(
    computation({
      input: z.object({ onsets: z.array(onsetSchema).max(MOST_ONSETS) }),
      output: fitSchema,
      reads: [],
    }),
  ),
  'lines.list': query({
    input: z.object({}),
    output: z.array(savedLineSchema.extend({ id: z.string(), judges: z.boolean() })),
    reads: ['braking'],
  }),
  /** Gives its id. */
  'lines.save': command({ input: savedLineSchema, output: z.string(), writes: ['braking'] }),
  'lines.remove': command({ input: z.object({ id: recordIdSchema }), output: z.null(), writes: ['braking'] }),
  /** Null for the published line. */
  'lines.judgeWith': command({
    input: z.object({ id: recordIdSchema.nullable() }),
    output: z.null(),
    writes: ['braking'],
  }),
};
