import * as z from 'zod';
import type { Analysis } from './analysis.ts';
import { callsAbout } from './call.ts';
import { fileRefSchema } from './files.ts';
import { recordIdSchema, recordKind, shortTextSchema, type WithId } from './records.ts';
import { byParameter, estimateSchema, originSchema, sceneSchema, spreadSchema } from './risk-potential.ts';
import { runDetailsSchema } from './run.ts';
import { measure, numbers, samples } from './shapes.ts';
import { wordingSchema, words } from './wording.ts';

const passingSceneSchema = z.object({
  name: shortTextSchema.trim().min(1),
  scene: sceneSchema,
  /** The runs driven through it. Ids of deleted runs are ignored, so that a restored run returns. */
  runIds: z.array(recordIdSchema).max(10_000),
  /** Ignore logged heading, steering and speed. */
  positionsOnly: z.boolean().default(false),
});
export type PassingScene = WithId<z.infer<typeof passingSceneSchema>>;
export const passingSceneRecord = recordKind('passing-scene', passingSceneSchema);

const sourceSchema = z.enum(['log', 'path']);

const identifiedPassSchema = z.object({
  runId: z.string(),
  runName: z.string(),
  /** Counted from 1 within its run. */
  number: z.number(),
  /** Run time at which the car drew level with the parked one, its speed, and the distance between their centres. */
  time: z.number(),
  speed: z.number(),
  passingDistance: z.number(),
  /** 1 along x, −1 against it. */
  direction: z.literal([1, -1]),
  sources: z.object({ heading: sourceSchema, steering: sourceSchema }),
  estimates: z.object(byParameter(() => estimateSchema)),
  /** The share of the steering's variance that the model accounts for, and its RMS error at the steering wheel. */
  fit: z.object({ explained: z.number(), rmsError: z.number() }).nullable(),
  /** Why parameters are missing, and where the log's channels disagree. */
  notes: z.array(wordingSchema),
  /** Why it is unusual for its driver. Null where the driver has too few other passes to say. */
  unusual: z.array(wordingSchema).nullable(),
});
export type IdentifiedPass = z.infer<typeof identifiedPassSchema>;

const driverSchema = z.object({
  /** The subject's id and code; a run without a subject is a driver of its own. */
  id: z.string(),
  name: z.string(),
  simulated: z.boolean(),
  passes: z.array(identifiedPassSchema),
  habit: z.object(byParameter(() => spreadSchema)),
});
export type PassingDriver = z.infer<typeof driverSchema>;

const studySchema = z.object({ drivers: z.array(driverSchema), warnings: z.array(wordingSchema) });
export type PassingStudy = z.infer<typeof studySchema>;

/** In the scene's coordinates. Angles are at the steering wheel. */
const passTraceSchema = z.object({
  x: numbers,
  y: numbers,
  steering: numbers,
  modelSteering: numbers.nullable(),
  /** These two need all four parameters. `risk` has a row for each y. */
  field: z.object({ x: numbers, y: numbers, risk: z.array(numbers) }).nullable(),
  closedLoop: z.object({ y: samples, rmsError: measure, leftRoad: z.boolean() }).nullable(),
});
export type PassTrace = z.infer<typeof passTraceSchema>;

const bandSchema = z.object({
  x: numbers,
  low: samples,
  median: samples,
  high: samples,
  speed: z.number(),
  drawn: z.number(),
  leftRoad: z.number(),
});

const driverPathsSchema = z.object({
  driverId: z.string(),
  logged: z.array(z.object({ x: numbers, y: numbers })),
  band: bandSchema.nullable(),
});
export type DriverPaths = z.infer<typeof driverPathsSchema>;

const outlineSchema = z.object({
  /** Each run's path, thinned, with null at its holes. */
  paths: z.array(z.object({ x: samples, y: samples })),
  /** The start and direction of the first run that has only latitude and longitude. */
  suggestedOrigin: originSchema.nullable(),
  warnings: z.array(wordingSchema),
});
export type SceneOutline = z.infer<typeof outlineSchema>;

const candidateRunSchema = runDetailsSchema.pick({ name: true, subjectId: true }).extend({
  id: z.string(),
  /** It has x and y, so it needs no origin. */
  onPlane: z.boolean(),
});
export type CandidateRun = z.infer<typeof candidateRunSchema>;

export const MOST_DRIVERS_COMPARED = 6;

const sceneId = recordIdSchema;

const { query, command, computation } = callsAbout('steering');
const calls = {
  /** The project's scenes, and the runs that have positions. */
  'passing.scenes': query({
    output: z.object({
      scenes: z.array(passingSceneSchema.extend({ id: z.string() })),
      runs: z.array(candidateRunSchema),
    }),
    reads: ['runs', 'steering'],
  }),
  'passing.saveScene': command({
    input: passingSceneSchema.extend({ id: sceneId.optional() }),
    output: z.object({ id: z.string() }),
  }),
  'passing.removeScene': command({ input: z.object({ sceneId }), undoable: true }),
  'passing.readSceneFile': command({
    input: z.object({ file: fileRefSchema }),
    output: z.object({ scene: sceneSchema, warnings: z.array(wordingSchema) }),
    writes: [],
  }),
  'passing.outline': computation({ input: z.object({ sceneId }), output: outlineSchema }),
  /** Every pass of a scene's runs, or of one subject's, identified and grouped by driver. */
  'passing.study': computation({
    input: z.object({ sceneId, subjectId: recordIdSchema.optional() }),
    output: studySchema,
    reads: ['runs', 'steering', 'ratings'],
  }),
  'passing.trace': computation({
    input: z.object({ sceneId, runId: recordIdSchema, number: z.number().int() }),
    output: passTraceSchema.nullable(),
  }),
  /** Each driver's logged paths, and the band drawn from their distribution. */
  'passing.paths': computation({
    input: z.object({ sceneId, driverIds: z.array(recordIdSchema).max(MOST_DRIVERS_COMPARED) }),
    output: z.array(driverPathsSchema),
  }),
};

export const passing = {
  calls,
  kept: [{ kind: passingSceneRecord, label: words('Passing scene', '通過シーン'), blank: { positionsOnly: false } }],
  exports: ['passes'] as const,
} satisfies Analysis;
