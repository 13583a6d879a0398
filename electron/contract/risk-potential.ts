import { z } from 'zod';

const place = z.number().min(-1e7).max(1e7);
const gain = z.number().positive().max(1000);
const reach = z.number().min(10).max(1000);

/** A straight road along x with one parked car, in m; y is positive to the left. It is also the scene file's shape. */
export const sceneSchema = z
  .object({
    steeringRatio: z.number().min(1).max(100),
    /** Ks: road-wheel angle in rad per unit of risk gradient. */
    steeringGain: gain,
    obstacle: z.object({ x: place, y: place, gain }),
    road: z.object({ left: place, right: place, gain: gain.or(z.literal(0)), tau: z.number().min(0.1).max(100) }),
    /** How far before and after the parked car the steering is compared. */
    interval: z.object({ before: reach, after: reach }).default({ before: 100, after: 100 }),
    /** For logs of latitude and longitude: where x = y = 0 is, and the compass bearing of the x axis, in degrees. */
    origin: z
      .object({
        latitude: z.number().min(-85).max(85),
        longitude: z.number().min(-180).max(180),
        bearing: z.number().min(0).max(360),
      })
      .optional(),
  })
  .refine(({ road }) => road.left > road.right, { path: ['road', 'left'] });
export type Scene = z.infer<typeof sceneSchema>;

export const PARAMETER_NAMES = ['tauRear', 'tauFront', 'tauSide', 'previewTime'] as const;
export type ParameterName = (typeof PARAMETER_NAMES)[number];

/** The spreads of the parked car's risk in m, and the preview time in s. */
export type RiskParameters = Record<ParameterName, number>;

export function byParameter<Value>(make: (name: ParameterName, index: number) => Value): Record<ParameterName, Value> {
  return {
    tauRear: make('tauRear', 0),
    tauFront: make('tauFront', 1),
    tauSide: make('tauSide', 2),
    previewTime: make('previewTime', 3),
  };
}
