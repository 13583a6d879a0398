import * as z from 'zod';
import { judgmentLineSchema, PUBLISHED_LINE, verdictSchema } from './judgment.ts';
import { recordIdSchema, recordKind, settingsKind, shortTextSchema } from './records.ts';
import { measure, pair } from './shapes.ts';
import { wordingSchema } from './wording.ts';

/** In m/s²: a stop passes `trigger`, and the slowing that it belongs to is below `start` throughout. */
export const ONSET_PRESETS = {
  ordinary: { trigger: -1, start: -0.3 },
  emergency: { trigger: -3, start: -1 },
};

/** In SI units. `ONSET_FIELDS` says what each does. */
export const onsetSettingsSchema = z
  .object({
    trigger: z.number().min(-12).max(-0.1).default(ONSET_PRESETS.ordinary.trigger),
    start: z.number().min(-12).max(-0.01).default(ONSET_PRESETS.ordinary.start),
    minSpeedShed: z.number().min(0).max(50).default(2),
    smoothing: z.number().min(0.1).max(5).default(1),
    pedalBounce: z.number().min(0).max(5).default(0.2),
    maxHole: z.number().min(0.01).max(30).default(2),
    leadJump: z.number().min(0.5).max(100).default(3),
  })
  .refine((settings) => settings.trigger <= settings.start, 'the trigger must be at or below the start');
export type OnsetSettings = z.infer<typeof onsetSettingsSchema>;

export const brakingSettingsSchema = z.object({
  line: judgmentLineSchema.default(PUBLISHED_LINE),
  /** Null for the published line. */
  lineName: shortTextSchema.nullable().default(null),
  /** Half the width of "on the line", in dB. */
  band: z.number().min(0).max(10).default(1),
  onset: onsetSettingsSchema.prefault({}),
});
export type BrakingSettings = z.infer<typeof brakingSettingsSchema>;
export const brakingSettings = settingsKind('braking', brakingSettingsSchema);

/** Points at a stop by where it is, not at a result, so it outlives re-analysis. `time` is the event's `anchorTime`. */
export const eventRefSchema = z.object({ runId: recordIdSchema, follower: z.number().int(), time: z.number() });
export type EventRef = z.infer<typeof eventRefSchema>;

export const onsetEditSchema = z.object({
  at: eventRefSchema,
  /** True for an onset that the detector did not find. */
  added: z.boolean(),
  /** The time that the engineer chose, in s. */
  movedTo: z.number().nullable(),
  excluded: z.boolean(),
});
export type OnsetEdit = z.infer<typeof onsetEditSchema>;
export const onsetEditRecord = recordKind('onset-edit', onsetEditSchema);

/** How a stop compares with the expert's two phases. */
const profileMeasuresSchema = z.object({
  /** The RMS distance of KdB from the tangent at the onset, up to the peak, in dB. */
  tangentRmsDb: measure,
  predictedPeak: measure,
  predictedFinalGap: measure,
  /** In m/s³. */
  peakJerk: measure,
  finalGap: measure,
  /** Why nothing is predicted, or why the prediction may not apply. */
  profileNote: wordingSchema.nullable(),
  /** Over the smoothing window that ends at the onset, in m/s². */
  leadAcceleration: measure,
});
export type ProfileMeasures = z.infer<typeof profileMeasuresSchema>;

/** How a stop ended. `unknown` is where there was no lead, or it was lost while the car still closed on it. */
export const outcomeSchema = z.enum(['contact', 'close-call', 'clear', 'unknown']);
export type Outcome = z.infer<typeof outcomeSchema>;

/** What the log says about a stop, whichever line judges it. Times are s of run time; the rest is SI. */
const measuredStopSchema = z.object({
  follower: z.number(),
  time: z.number(),
  /** Where the onset was found or first added. It stays when the onset is moved. */
  anchorTime: z.number(),
  /** The other times by which a stored reference means this stop, each from and to. */
  linkSpans: z.array(pair),
  endTime: z.number(),
  source: z.enum(['pedal', 'deceleration', 'manual', 'assist']),
  /** Whether the driver braked, and not an ACC or assist. An onset placed by hand counts if its stop has a press. */
  byPedal: z.boolean(),
  /** False for an onset that stands by its edit alone. */
  detected: z.boolean(),
  editId: z.string().nullable(),
  excluded: z.boolean(),
  gap: measure,
  ownSpeed: measure,
  leadSpeed: measure,
  relativeSpeed: measure,
  /** Where the deceleration of a press starts; null for other sources, or where the car does not slow for it. */
  biteTime: measure,
  /** Positive. */
  peakDeceleration: measure,
  minTtc: measure,
  outcome: outcomeSchema,
  /** When the gap reached 0, and the closing speed then. */
  contactTime: measure,
  impactSpeed: measure,
  /** To any lead during the stop. */
  leastGap: measure,
  ...profileMeasuresSchema.shape,
  /** Why it cannot be judged. */
  reason: wordingSchema.nullable(),
  /** Why its verdict is not sure. */
  cautions: z.array(wordingSchema),
});
export type MeasuredStop = z.infer<typeof measuredStopSchema>;

export const brakeEventSchema = measuredStopSchema.extend({
  id: z.string(),
  runId: z.string(),
  runName: z.string(),
  subjectId: z.string().nullable(),
  subjectCode: z.string().nullable(),
  condition: z.string(),
  simulated: z.boolean(),
  kdb: measure,
  kdbC: measure,
  phi: measure,
  /** The 95 % interval of φ. */
  phiLow: measure,
  phiHigh: measure,
  verdict: verdictSchema,
  /** It is judged and has no caution: the whole interval has one verdict, and nothing else puts that in doubt. */
  sure: z.boolean(),
  /** It is well measured, and unsure only because φ lies at the edge of the band. */
  borderline: z.boolean(),
  /** The speeds lie outside those that the line was fitted on. Null where the line does not say what those were. */
  extrapolated: z.boolean().nullable(),
  /** φ and the verdict at the bite. */
  bitePhi: measure,
  biteVerdict: verdictSchema.nullable(),
  /** The line's gap at the same speeds, and the actual gap less that: negative is closer than the line. */
  lineGap: measure,
  margin: measure,
});
export type BrakeEvent = z.infer<typeof brakeEventSchema>;

/** How far other settings may shift a detected onset while it stays the same stop, in s. */
export const SAME_STOP_WITHIN = 2;

export const eventId = ({ runId, follower, time }: EventRef): string => `${runId} ${follower} ${time.toFixed(4)}`;

export const refOf = (event: BrakeEvent): EventRef => ({
  runId: event.runId,
  follower: event.follower,
  time: event.anchorTime,
});

/** Two times this close, in s, name the same onset. */
const SAME_ONSET = 0.001;

/** How far a stored time is from a stop that it may mean, in s, or else infinite. */
export function linkDistance(
  { anchorTime, linkSpans }: Pick<MeasuredStop, 'anchorTime' | 'linkSpans'>,
  time: number,
): number {
  const distance = Math.abs(anchorTime - time);
  return distance <= SAME_ONSET || linkSpans.some(([from, to]) => from <= time && time <= to) ? distance : Infinity;
}

/** The event that a stored reference means under today's settings, if it is still found. */
export function findEvent(events: readonly BrakeEvent[], ref: EventRef): BrakeEvent | undefined {
  const distance = (event: BrakeEvent): number => linkDistance(event, ref.time);
  return events
    .filter((event) => event.runId === ref.runId && event.follower === ref.follower && distance(event) < Infinity)
    .sort((a, b) => distance(a) - distance(b))[0];
}
