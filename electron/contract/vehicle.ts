import type { z } from 'zod';
import { rangedNumbers } from './ranged-numbers.ts';
import { settingsKind } from './records.ts';

const DEGREE = Math.PI / 180;

export const VEHICLE_RANGES = {
  /** kg */
  mass: [1500, 200, 40_000],
  /** kg·m² */
  yawInertia: [2500, 100, 300_000],
  /** From the centre of mass, in m. */
  frontAxle: [1.2, 0.3, 6],
  rearAxle: [1.5, 0.3, 6],
  /** Cornering stiffness of the whole axle, in N/rad. */
  frontStiffness: [80_000, 5000, 1_000_000],
  rearStiffness: [100_000, 5000, 1_000_000],
  /** Steering-wheel angle over road-wheel angle. */
  steeringRatio: [16, 5, 40],
  /** At the steering wheel, in rad and rad/s. */
  maxSteeringAngle: [540 * DEGREE, 30 * DEGREE, 1080 * DEGREE],
  maxSteeringRate: [800 * DEGREE, 30 * DEGREE, 2000 * DEGREE],
  /** The body, a rectangle around the centre of mass, in m. */
  length: [4.5, 1, 20],
  width: [1.8, 0.5, 3],
} as const;

export const vehicleSchema = rangedNumbers(VEHICLE_RANGES);
export type Vehicle = z.infer<typeof vehicleSchema>;

export const DEFAULT_VEHICLE: Vehicle = vehicleSchema.parse({});

export const vehicleSettings = settingsKind('vehicle', vehicleSchema);
