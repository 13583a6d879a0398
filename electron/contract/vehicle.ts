import { z } from 'zod';

/** The least and greatest value of each parameter: a kart to a lorry. */
export const VEHICLE_LIMITS = {
  mass: [100, 40_000],
  yawInertia: [50, 300_000],
  frontAxle: [0.3, 6],
  rearAxle: [0.3, 6],
  frontStiffness: [5000, 1_000_000],
  rearStiffness: [5000, 2_000_000],
  steeringRatio: [1, 40],
  maxSteeringAngle: [0.5, 20],
  maxSteeringRate: [0.5, 40],
  length: [1, 20],
  width: [0.5, 3],
} as const;

const within = ([least, most]: readonly [number, number]): z.ZodNumber => z.number().min(least).max(most);

export const vehicleSchema = z.object({
  /** kg */
  mass: within(VEHICLE_LIMITS.mass),
  /** kg·m² */
  yawInertia: within(VEHICLE_LIMITS.yawInertia),
  /** From the centre of mass, in m. */
  frontAxle: within(VEHICLE_LIMITS.frontAxle),
  rearAxle: within(VEHICLE_LIMITS.rearAxle),
  /** Cornering stiffness of the whole axle, in N/rad. */
  frontStiffness: within(VEHICLE_LIMITS.frontStiffness),
  rearStiffness: within(VEHICLE_LIMITS.rearStiffness),
  /** Steering-wheel angle over road-wheel angle. */
  steeringRatio: within(VEHICLE_LIMITS.steeringRatio),
  /** At the steering wheel, in rad and rad/s. */
  maxSteeringAngle: within(VEHICLE_LIMITS.maxSteeringAngle),
  maxSteeringRate: within(VEHICLE_LIMITS.maxSteeringRate),
  /** The body, a rectangle around the centre of mass, in m. */
  length: within(VEHICLE_LIMITS.length),
  width: within(VEHICLE_LIMITS.width),
});
export type Vehicle = z.infer<typeof vehicleSchema>;

export const DEFAULT_VEHICLE: Vehicle = {
  mass: 1500,
  yawInertia: 2500,
  frontAxle: 1.2,
  rearAxle: 1.5,
  frontStiffness: 80_000,
  rearStiffness: 100_000,
  steeringRatio: 16,
  maxSteeringAngle: (540 * Math.PI) / 180,
  maxSteeringRate: (800 * Math.PI) / 180,
  length: 4.5,
  width: 1.8,
};
