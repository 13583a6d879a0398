import * as z from 'zod';
import { rangedNumbers } from './ranged-numbers.ts';
import { settingsKind } from './records.ts';
import { VEHICLE_RANGES, vehicleSchema } from './vehicle.ts';

const speed = (kmh: number) => [kmh / 3.6, 20 / 3.6, 200 / 3.6] as const;
const preview = (seconds: number) => [seconds, 0.2, 3] as const;
const friction = (mu: number) => [mu, 0.01, 2] as const;

/** What differs from one driver to the next in an emergency. Times in s, from the moment the obstacle appears. */
export const EMERGENCY_DRIVER_RANGES = {
  previewTime: preview(0.8),
  steeringReactionTime: [0.7, 0.05, 3],
  brakeDeadTime: [0.7, 0.05, 3],
  brakeLag: [0.15, 0.01, 2],
  /** What the driver's full stroke asks of the brakes, in m/s². */
  maxDeceleration: [5, 0.1, 12],
  maxSteeringRate: VEHICLE_RANGES.maxSteeringRate,
} as const;
export type EmergencyDriver = Record<keyof typeof EMERGENCY_DRIVER_RANGES, number>;

export const STEERING_RANGES = {
  vehicle: VEHICLE_RANGES,
  control: {
    /** T, tn and the dead time, in s. */
    yawLag: [0.12, 0.02, 1],
    horizon: [0.3, 0.1, 2],
    deadTime: [0.2, 0, 1],
    /** R, the cost of moving the wheel. */
    effort: [0.01, 0.0001, 10],
    /** The speeds between which `horizon` holds as it is. */
    tunedFrom: speed(60),
    tunedTo: speed(80),
  },
  laneChange: {
    speed: speed(80),
    width: [3.5, 0.5, 8],
    length: [45, 10, 300],
    friction: friction(0.9),
    ordinaryPreview: preview(0.8),
    expertPreview: preview(0.6),
  },
  obstacle: {
    speed: speed(60),
    /** From the front bumper, in m. */
    distance: [27, 5, 200],
    /** How far left of the lane's centre it comes, in m. */
    reach: [0.5, -1, 3],
    /** The room that the driver aims to leave beside it, in m. */
    margin: [0.5, 0, 3],
    returnLength: [40, 10, 200],
    friction: friction(0.9),
    ...EMERGENCY_DRIVER_RANGES,
    secondBrakeDeadTime: [0.9, 0.05, 3],
  },
  curve: {
    speed: speed(60),
    radius: [70, 20, 1000],
    /** How far the centre of mass can stray before the car is off the road, in m. */
    roadHalfWidth: [3.5, 1, 8],
    friction: friction(0.9),
    patchFriction: friction(0.4),
    patchDuration: [3, 0.1, 10],
    previewTime: preview(0.8),
    emergencyPreview: preview(0.4),
  },
  logged: {
    /** A stop that reaches this, in m/s², counts as an emergency stop. */
    emergencyDeceleration: [5, 1.5, 10],
  },
} as const;

const steeringSettingsSchema = z.object({
  control: rangedNumbers(STEERING_RANGES.control).prefault({}),
  laneChange: rangedNumbers(STEERING_RANGES.laneChange).prefault({}),
  obstacle: rangedNumbers(STEERING_RANGES.obstacle).prefault({}),
  curve: rangedNumbers(STEERING_RANGES.curve).prefault({}),
  logged: rangedNumbers(STEERING_RANGES.logged).prefault({}),
  /** Whether logged lane changes were driven on a course of `laneChange.length`, which then need not be fitted. */
  knownLength: z.boolean().default(false),
});

export const steeringSettings = settingsKind('steering', steeringSettingsSchema);

/** Everything that a result of the preview driver depends on. */
export const steeringSetupSchema = steeringSettingsSchema.extend({ vehicle: vehicleSchema.prefault({}) });
export type SteeringSetup = z.infer<typeof steeringSetupSchema>;

export const DEFAULT_STEERING_SETUP: SteeringSetup = steeringSetupSchema.parse({});
