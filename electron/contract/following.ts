import * as z from 'zod';
import type { Analysis } from './analysis.ts';
import { callsAbout } from './call.ts';
import { rangedNumbers } from './ranged-numbers.ts';
import { recordIdSchema, recordKind, settingsKind } from './records.ts';
import { runDetailsSchema } from './run.ts';
import { drawnSchema, measure, samples } from './shapes.ts';
import { METRES, SECONDS, type Setting } from './setting.ts';
import { wordingSchema, words } from './wording.ts';

/** The default, least and greatest value of each setting. */
export const FOLLOWING_RANGES = {
  /** The weights of 1/THW and 1/TTC. */
  a: [1, 0, 100],
  b: [5, 0, 100],
  /** Of the middle car, in m. */
  carLength: [4.5, 0, 30],
  /** The target PRE3 is that of steady following at this gap in m, plus this many s of travel. */
  restGap: [2, 0.1, 50],
  headway: [2, 0.1, 10],
  /** The half-width of ΔPRE3's neutral band, in 1/s. */
  band: [0.1, 0, 5],
  /** The lead brakes hard beyond this deceleration, in m/s². */
  hardBraking: [3, 1, 12],
} as const;

export const FOLLOWING_FIELDS: Record<keyof typeof FOLLOWING_RANGES, Setting> = {
  a: { label: words('a, the weight of 1/THW', 'a（1/THW の重み）'), step: 0.1 },
  b: { label: words('b, the weight of 1/TTC', 'b（1/TTC の重み）'), step: 0.1 },
  restGap: { label: words('Target gap at rest', '停止時の目標車間距離'), ...METRES },
  headway: { label: words('Target headway', '目標車間時間'), ...SECONDS },
  band: { label: words('Neutral within ±', '維持とみなす幅 ±'), unit: '1/s', step: 0.1 },
  carLength: { label: words('Length of the middle car', '中間車の全長'), ...METRES },
  hardBraking: { label: words('Hard braking beyond', '急制動とみなす減速度'), unit: 'm/s²', step: 0.1 },
};

export const followingSettingsSchema = rangedNumbers(FOLLOWING_RANGES);
export type FollowingSettings = z.infer<typeof followingSettingsSchema>;
export const followingSettings = settingsKind('following', followingSettingsSchema);

/** In s of run time; null is the run's start or end. */
const intervalSchema = z.object({ from: measure, to: measure });
export type Interval = z.infer<typeof intervalSchema>;
/** Its id is its run's. */
export const followingIntervalRecord = recordKind('following-interval', intervalSchema);

const measuresSchema = z.object({
  /** In m/s². */
  rmsAcceleration: measure,
  /** RP and PRE3 are in 1/s. */
  rpMean: measure,
  rpSd: measure,
  pre3Mean: measure,
  /** In s. */
  minTtc: measure,
  /** Those that gave RP, and those that are flagged. */
  samples: z.object({ used: z.number(), missing: z.number(), zeroGap: z.number(), standstill: z.number() }),
});
export type FollowingMeasures = z.infer<typeof measuresSchema>;

const hardBrakingSchema = z.object({
  /** When the lead began to brake, and its peak deceleration. */
  time: z.number(),
  leadDeceleration: z.number(),
  reactionTime: measure,
  reactionFrom: z.enum(['pedal', 'deceleration']).nullable(),
  /** The follower's, averaged over distance. */
  meanDeceleration: measure,
  minTtc: measure,
  /** Why there is no reaction time. */
  lack: z.enum(['already-braking', 'no-braking']).nullable(),
});
export type HardBraking = z.infer<typeof hardBrakingSchema>;

const followerSchema = measuresSchema.extend({
  follower: z.number(),
  /** True for a car that is known only through the rear sensor of the car ahead of it. */
  seenFromAhead: z.boolean(),
  hasThirdCar: z.boolean(),
  /** Over the whole run, whatever the interval. */
  hardBraking: z.array(hardBrakingSchema),
  warnings: z.array(wordingSchema),
});
export type FollowerResult = z.infer<typeof followerSchema>;

const trialSchema = runDetailsSchema.pick({ name: true, condition: true, simulated: true }).extend({
  runId: z.string(),
  subjectCode: z.string().nullable(),
  interval: intervalSchema,
  followers: z.array(followerSchema),
  /** Why it has no followers. */
  obstacle: wordingSchema.nullable(),
});
export type FollowingTrial = z.infer<typeof trialSchema>;

const plotsSchema = z.object({
  thw: drawnSchema,
  ttc: drawnSchema,
  rp: drawnSchema,
  pre3: drawnSchema,
  deltaPre3: drawnSchema,
  ownSpeed: drawnSchema,
  leadSpeed: drawnSchema,
});
export type FollowingPlots = z.infer<typeof plotsSchema>;

/** Frames `step` s apart from `start`. */
const replaySchema = z.object({
  start: z.number(),
  step: z.number(),
  ownSpeed: samples,
  leadSpeed: samples,
  firstSpeed: samples,
  gap: samples,
  leadGap: samples,
  deltaPre3: samples,
});
export type FollowingReplay = z.infer<typeof replaySchema>;

const viewSchema = z.object({ runId: recordIdSchema, follower: z.number(), from: z.number(), to: z.number() });
export type FollowingView = z.infer<typeof viewSchema>;

const { query, command, computation } = callsAbout('following');
const calls = {
  /** Of the given runs, or of all that have a car to follow, or of one subject's. */
  'following.trials': computation({
    input: z.object({ runIds: z.array(recordIdSchema).optional(), subjectId: recordIdSchema.optional() }),
    output: z.object({ trials: z.array(trialSchema), settings: followingSettingsSchema }),
    reads: ['runs', 'following', 'braking'],
  }),
  'following.plots': computation({ input: viewSchema, output: plotsSchema, reads: ['runs', 'following', 'braking'] }),
  'following.replay': computation({ input: viewSchema, output: replaySchema, reads: ['runs', 'following', 'braking'] }),
  'following.settings': query({ output: followingSettingsSchema }),
  'following.saveSettings': command({ input: followingSettingsSchema }),
  'following.saveInterval': command({
    input: intervalSchema
      .extend({ runId: recordIdSchema })
      .refine(({ from, to }) => from === null || to === null || from < to, 'the interval must end after it begins'),
  }),
};

export const following = {
  calls,
  kept: [
    { kind: followingSettings, label: words('Following settings', '追従の設定'), fieldNames: FOLLOWING_FIELDS },
    { kind: followingIntervalRecord, label: words('Following interval', '追従の評価区間'), whole: true },
  ],
  exports: ['following', 'reactions'] as const,
} satisfies Analysis;
