import * as z from 'zod';
import { rangedNumbers } from './ranged-numbers.ts';
import { runDetailsSchema } from './run.ts';
import { measure, numbers, pair } from './shapes.ts';
import { EMERGENCY_DRIVER_RANGES, steeringSetupSchema } from './steering-settings.ts';
import { wordingSchema } from './wording.ts';

const lineSchema = z.object({ x: numbers, y: numbers });
export type GroundLine = z.infer<typeof lineSchema>;

export const scenarioSchema = z.enum(['lane-change', 'obstacle', 'curve']);
export type Scenario = z.infer<typeof scenarioSchema>;

const outcomeSchema = z.enum(['held', 'stopped', 'collided', 'oscillating', 'spun', 'left-road']);
export type Outcome = z.infer<typeof outcomeSchema>;

/** Angles are in rad and positive to the left; the steering angle is the steering wheel's. */
const traceSchema = lineSchema.extend({
  time: numbers,
  heading: numbers,
  steeringAngle: numbers,
  yawRate: numbers,
  speed: numbers,
});
export type Trace = z.infer<typeof traceSchema>;

const driveSchema = z.object({
  driver: z.enum(['ordinary', 'expert', 'first-braking', 'second-braking', 'steady-preview', 'emergency-preview']),
  outcome: outcomeSchema,
  /** False where the car weaves on, spins or leaves the road. A collision is told by `outcome`. */
  stable: z.boolean(),
  peakSteeringAngle: z.number(),
  peakSteeringRate: z.number(),
  /** When the wheel first passes 1°. */
  steeringStart: measure,
  maxPathError: z.number(),
  clearance: measure,
  speedAtObstacle: measure,
  trace: traceSchema,
});
export type SimulatedDrive = z.infer<typeof driveSchema>;

const courseSchema = z.object({
  edges: z.array(lineSchema),
  target: lineSchema.nullable(),
  obstacle: z.object({ x: z.number(), y: z.number(), length: z.number(), width: z.number() }).nullable(),
  /** The outline of the slippery patch, and when the car is on it. */
  patch: lineSchema.extend({ from: z.number(), to: z.number() }).nullable(),
});
export type Course = z.infer<typeof courseSchema>;

export const simulationSchema = z.object({
  drives: z.array(driveSchema),
  course: courseSchema,
  setup: steeringSetupSchema,
});
export type Simulation = z.infer<typeof simulationSchema>;

export const MOST_TABLE_DRIVERS = 1000;
export const MOST_DRAWN_DRIVERS = 10_000;

const emergencyDriverSchema = rangedNumbers(EMERGENCY_DRIVER_RANGES);

export const driverTableSchema = z.object({
  name: z.string().max(1000),
  simulated: z.boolean().default(false),
  /** One list for each parameter that the table gives, with a value for each driver. */
  columns: z.partialRecord(emergencyDriverSchema.keyof(), z.array(z.number().positive()).max(MOST_TABLE_DRIVERS)),
});
export type DriverTable = z.infer<typeof driverTableSchema>;

export const populationSchema = z.object({
  count: z.number(),
  seed: z.number(),
  /** Those who neither touch the obstacle nor spin or leave the road. */
  cleared: z.number(),
  share: z.number(),
  /** 95 %, for the number drawn. It says nothing of how well the table stands for other people. */
  interval: pair,
  /** The table's own rows, each driven once. */
  table: z.object({ name: z.string(), count: z.number(), cleared: z.number() }),
  drivers: z.array(
    emergencyDriverSchema.extend({ outcome: outcomeSchema, cleared: z.boolean(), clearance: z.number() }),
  ),
  warnings: z.array(wordingSchema),
  setup: steeringSetupSchema,
});
export type Population = z.infer<typeof populationSchema>;

/** Why a log does not determine a parameter. */
export const DOUBTS = {
  'poor-fit': {
    en: 'The model does not follow this log, so its parameter would not describe the driver.',
    ja: 'モデルがこのログを再現できないため、パラメータはドライバの特性を表しません。',
  },
  'opposite-sign': {
    en: 'Steering and heading turn opposite ways. Reverse one in the mapping, so that left is positive.',
    ja: 'ハンドル角とヨー角の向きが逆です。左が正になるよう、割り当てで一方の符号を反転してください。',
  },
  'other-car': {
    en: 'The steering is under half or over twice what the car in the settings needs. Check the car, and that the channel is the steering wheel’s angle.',
    ja: 'ハンドル角が、設定した車両で必要な量の半分未満か 2 倍超です。車両の設定と、チャンネルがハンドル角であることを確認してください。',
  },
  'near-grip': {
    en: 'The manoeuvre needs over three quarters of the grip, where tyres matter more than the driver. Check the lane change’s friction, or use a gentler run.',
    ja: 'グリップの 4 分の 3 超を使う操作で、ドライバよりタイヤの特性に左右されます。レーンチェンジの摩擦係数を確認するか、より穏やかな走行を使ってください。',
  },
  crowded: {
    en: 'It runs into another lane change. The fit needs a second of straight driving between them.',
    ja: '別のレーンチェンジと続いています。同定には、間に 1 秒以上の直進が必要です。',
  },
  'at-limit': {
    en: 'The best fit lies at the edge of the range searched.',
    ja: '最良のあてはめが探索範囲の端にあります。',
  },
  'too-uncertain': {
    en: 'A wide range of values fits about equally well. A brisker manoeuvre or a cleaner signal would tell them apart.',
    ja: '広い範囲の値が同程度にあてはまります。より急な操作か、ノイズの少ない信号が必要です。',
  },
  'too-quick': {
    en: 'The stroke is over between two samples. Log it at a higher rate.',
    ja: '踏み込みが 1 サンプルの間に終わっています。より高いレートで記録してください。',
  },
  'not-held': {
    en: 'The braking ended before it had levelled off.',
    ja: '制動が一定になる前に終わっています。',
  },
  'too-few-samples': {
    en: 'A signal has too few samples here, or a hole.',
    ja: 'この区間は信号のサンプルが足りないか、欠落があります。',
  },
  'no-cue': {
    en: 'The log does not show when the driver was told to stop. Give the time of the cue, or map a channel to brake_cue.',
    ja: '制動の合図の時刻がログからわかりません。合図の時刻を入力するか、チャンネルを brake_cue に割り当ててください。',
  },
};
export type Doubt = keyof typeof DOUBTS;

/** In s, with half of its 95 % interval; or no value, and why the log does not determine one. */
const estimateSchema = z.object({
  value: measure,
  uncertainty: measure,
  doubt: z.enum(Object.keys(DOUBTS) as Doubt[]).nullable(),
  reason: wordingSchema.nullable(),
});
export type Estimate = z.infer<typeof estimateSchema>;

const manoeuvreSchema = z.object({
  id: z.string(),
  runId: z.string(),
  follower: z.number(),
  /** Run time at its start. */
  time: z.number(),
  speed: z.number(),
  /** R² of the fitted signal. */
  explained: measure,
});

const laneChangeSchema = manoeuvreSchema.extend({
  /** Positive to the left. */
  width: z.number(),
  length: z.number(),
  previewTime: estimateSchema,
  rmsSteering: measure,
  /** Logged steering over the model's. */
  steeringScale: measure,
});
export type LaneChange = z.infer<typeof laneChangeSchema>;

const brakeSignalSchema = z.enum(['pedal', 'deceleration', 'speed']);
export type BrakeSignal = z.infer<typeof brakeSignalSchema>;

const emergencyStopSchema = manoeuvreSchema.extend({
  signal: brakeSignalSchema,
  /** What the dead time counts from. `id` is that of a typed cue. */
  cue: z
    .object({ time: z.number(), source: z.enum(['typed', 'channel', 'lead']), id: z.string().nullable() })
    .nullable(),
  deadTime: estimateSchema,
  lag: estimateSchema,
  peakDeceleration: z.number(),
  /** In the signal's unit. */
  rms: measure,
});
export type EmergencyStop = z.infer<typeof emergencyStopSchema>;

export const identificationSchema = z.object({
  laneChanges: z.array(laneChangeSchema),
  stops: z.array(emergencyStopSchema),
  runs: z.array(
    runDetailsSchema.pick({ name: true, subjectId: true, simulated: true }).extend({
      id: z.string(),
      /** Why it gave no lane change, and why no stop. */
      noLaneChange: wordingSchema.nullable(),
      noStop: wordingSchema.nullable(),
      warnings: z.array(wordingSchema),
    }),
  ),
  setup: steeringSetupSchema,
});
export type Identification = z.infer<typeof identificationSchema>;

export const overlaySchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('lane-change'), logged: traceSchema, model: traceSchema }),
  z.object({ kind: z.literal('stop'), time: numbers, logged: numbers, model: numbers }),
]);
export type Overlay = z.infer<typeof overlaySchema>;
