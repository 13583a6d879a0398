import * as z from 'zod';
import type { BrakingSettings } from './brake-event.ts';
import { callsAbout, internal } from './call.ts';
import { fileRefSchema } from './files.ts';
import { judgmentLineSchema, sameCoefficients } from './judgment.ts';
import { readOptionsSchema } from './read-options.ts';
import { recordIdSchema, recordKind, shortTextSchema } from './records.ts';
import { measure, numbers, pair } from './shapes.ts';
import { wordingSchema } from './wording.ts';

export const MOST_ONSETS = 100_000;

/** `gap` regresses the gap on the speeds, driver by driver; `paper` minimises the sum of φ². */
export const FIT_METHODS = ['gap', 'paper'] as const;
const methodSchema = z.enum(FIT_METHODS);
export type FitMethod = z.infer<typeof methodSchema>;
export const DEFAULT_FIT_METHOD: FitMethod = 'gap';
const methodChoiceSchema = methodSchema.default(DEFAULT_FIT_METHOD);

/** An assist starts where its settings say, so its stops tell nothing of a driver's timing. */
export const isByAssist = ({ source }: { source: string }): boolean => source === 'assist';

/** In SI. `id` is an event's, or a table's line. */
const onsetSchema = z.object({
  id: z.string(),
  label: z.string(),
  subject: z.string().nullable(),
  gap: z.number(),
  leadSpeed: z.number(),
  relativeSpeed: z.number(),
  /** Negative while the lead slows. */
  leadAcceleration: z.number().nullish(),
  /** The test condition; empty where none is named. */
  condition: z.string(),
});
export type Onset = z.infer<typeof onsetSchema>;

/** 95 %: by jackknife for the gap method, and by bootstrap for the paper's. */
const intervalSchema = pair;
export type Interval = z.infer<typeof intervalSchema>;

/**
 * The line and its interval across the onsets, in the plane that its method regresses in: the gap in m against
 * −Vr + a·Vp in m/s, or for the paper's, KdB_c in dB against the gap.
 */
const bandSchema = z.object({ x: numbers, y: numbers, low: numbers, high: numbers });
export type LineBand = z.infer<typeof bandSchema>;

const driverSchema = z.object({
  /** Null for the onsets that name none. */
  subject: z.string().nullable(),
  count: z.number(),
  /** The mean φ of their onsets: positive is later than the line. */
  offsetDb: z.number(),
  /** Their gap over the line's, at any speeds. */
  gapFactor: z.number(),
});

/** KdB_c depends on a, so an onset has another place in each line's plane. */
const placeSchema = z.object({
  kdbC: z.number(),
  phi: z.number(),
  /** −Vr + a·Vp, in m/s. */
  weightedSpeed: z.number(),
});

const fittedLineSchema = z.object({
  method: methodSchema,
  line: judgmentLineSchema,
  /** Of φ, so with the drivers' offsets in it. */
  rmsDb: z.number(),
  /** The standard deviation of φ about each driver's own offset. Null where too few onsets are left over to tell. */
  withinSdDb: measure,
  drivers: z.array(driverSchema),
  /** Null for an `a` that was held. */
  intervals: z.object({ a: intervalSchema.nullable(), b: intervalSchema, c: intervalSchema }),
  resampled: z.enum(['subjects', 'onsets']),
  /** Of the jackknife's t. Null for the paper's method. */
  degreesOfFreedom: measure,
  band: bandSchema,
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
  publishedRmsDb: measure,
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
  /** A line that was stored without one was fitted when there was only the paper's. */
  method: methodSchema.default('paper'),
  rmsDb: z.number(),
  count: z.number(),
  simulated: z.boolean(),
  cautions: z.array(wordingSchema).max(20),
});
export type SavedLine = z.infer<typeof savedLineSchema>;
export const savedLineRecord = recordKind('judgment-line', savedLineSchema);

/** Merged projects can hold two lines of one name, so the coefficients must agree too. */
export const judges = ({ name, line }: SavedLine, chosen: BrakingSettings): boolean =>
  name === chosen.lineName && sameCoefficients(line, chosen.line);

const { query, command, computation } = callsAbout('braking');
export const lineCalls = {
  /** To the given events, or to all of the project's; to an assist's among them only `withAssist`. */
  'lines.fit': computation({
    input: z.object({
      eventIds: z.array(z.string()).max(MOST_ONSETS).optional(),
      method: methodChoiceSchema,
      withAssist: z.boolean().default(false),
    }),
    output: fitSchema,
  }),
  'lines.fitTable': query({
    input: z.object({ file: fileRefSchema, options: tableOptionsSchema.prefault({}), method: methodChoiceSchema }),
    output: fitSchema,
    reads: [],
  }),
  'lines.fitOnsets': internal(
    computation({
      input: z.object({ onsets: z.array(onsetSchema).max(MOST_ONSETS), method: methodSchema }),
      output: fitSchema,
      reads: [],
    }),
  ),
  'lines.list': query({ output: z.array(savedLineSchema.extend({ id: z.string(), judges: z.boolean() })) }),
  /** Gives its id. */
  'lines.save': command({ input: savedLineSchema.extend({ method: methodSchema }), output: z.string() }),
  'lines.remove': command({ input: z.object({ id: recordIdSchema }) }),
  /** Null for the published line. */
  'lines.judgeWith': command({ input: z.object({ id: recordIdSchema.nullable() }) }),
};
