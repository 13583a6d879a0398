import * as z from 'zod';
import { EMERGENCY_DRIVER_RANGES, steeringSetupSchema } from './steering-settings.ts';
import { rangedNumbers } from './ranged-numbers.ts';
import { wordingSchema } from './wording.ts';

const numbers = z.array(z.number());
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
  steeringStart: z.number().nullable(),
  maxPathError: z.number(),
  clearance: z.number().nullable(),
  speedAtObstacle: z.number().nullable(),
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
  interval: z.tuple([z.number(), z.number()]),
  /** The table's own rows, each driven once. */
  table: z.object({ name: z.string(), count: z.number(), cleared: z.number() }),
  drivers: z.array(
    emergencyDriverSchema.extend({ outcome: outcomeSchema, cleared: z.boolean(), clearance: z.number() }),
  ),
  warnings: z.array(wordingSchema),
  setup: steeringSetupSchema,
});
export type Population = z.infer<typeof populationSchema>;

const doubtSchema = z.enum([
  'poor-fit',
  'opposite-sign',
  'other-car',
  'near-grip',
  'crowded',
  'at-limit',
  'too-uncertain',
  'too-quick',
  'not-held',
  'too-few-samples',
  'no-cue',
]);
export type Doubt = z.infer<typeof doubtSchema>;

/** In s, with half of its 95 % interval; or no value, and why the log does not determine one. */
const estimateSchema = z.object({
  value: z.number().nullable(),
  uncertainty: z.number().nullable(),
  doubt: doubtSchema.nullable(),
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
  explained: z.number().nullable(),
});

const laneChangeSchema = manoeuvreSchema.extend({
  /** Positive to the left. */
  width: z.number(),
  length: z.number(),
  previewTime: estimateSchema,
  rmsSteering: z.number().nullable(),
  /** Logged steering over the model's. */
  steeringScale: z.number().nullable(),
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
  rms: z.number().nullable(),
});
export type EmergencyStop = z.infer<typeof emergencyStopSchema>;

export const identificationSchema = z.object({
  laneChanges: z.array(laneChangeSchema),
  stops: z.array(emergencyStopSchema),
  runs: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      subjectId: z.string().nullable(),
      simulated: z.boolean(),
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
