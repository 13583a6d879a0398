import * as z from 'zod';
import { recordOf } from './fields.ts';
import { words, type Wording } from './wording.ts';

/** The least and greatest value of each kind of number in a scene. */
export const SCENE_LIMITS = {
  place: [-1e7, 1e7],
  gain: [0.001, 1000],
  roadGain: [0, 1000],
  roadTau: [0.1, 100],
  roadWidth: [2, 200],
  steeringRatio: [1, 100],
  reach: [20, 300],
  latitude: [-85, 85],
  longitude: [-180, 180],
  bearing: [0, 360],
} as const;

const within = (kind: keyof typeof SCENE_LIMITS): z.ZodNumber =>
  z.number().min(SCENE_LIMITS[kind][0]).max(SCENE_LIMITS[kind][1]);

/** For logs of latitude and longitude: where x = y = 0 is, and the compass bearing of the x axis, in degrees. */
export const originSchema = z.object({
  latitude: within('latitude'),
  longitude: within('longitude'),
  bearing: within('bearing'),
});
export type Origin = z.infer<typeof originSchema>;

export const isRoadWidth = (width: number): boolean => within('roadWidth').safeParse(width).success;

/** A straight road along x with one parked car, in m; y is positive to the left. It is also the scene file's shape. */
export const sceneSchema = z
  .object({
    steeringRatio: within('steeringRatio'),
    /** Ks: road-wheel angle in rad per unit of risk gradient. */
    steeringGain: within('gain'),
    obstacle: z.object({ x: within('place'), y: within('place'), gain: within('gain') }),
    road: z.object({ left: within('place'), right: within('place'), gain: within('roadGain'), tau: within('roadTau') }),
    /** How far before and after the parked car the steering is compared. */
    interval: z.object({ before: within('reach'), after: within('reach') }).default({ before: 100, after: 100 }),
    origin: originSchema.optional(),
  })
  .refine(({ road }) => isRoadWidth(road.left - road.right), {
    path: ['road', 'left'],
    message: `y is positive to the left, so left must be ${SCENE_LIMITS.roadWidth.join(' to ')} m greater than right`,
  });
export type Scene = z.infer<typeof sceneSchema>;

export const PARAMETER_NAMES = ['tauRear', 'tauFront', 'tauSide', 'previewTime'] as const;
export type ParameterName = (typeof PARAMETER_NAMES)[number];

/** The spreads of the parked car's risk in m, and the preview time in s. */
export type RiskParameters = Record<ParameterName, number>;

export function byParameter<Value>(make: (name: ParameterName, index: number) => Value): Record<ParameterName, Value> {
  return recordOf(PARAMETER_NAMES, make);
}

export const PARAMETERS: Record<ParameterName, { label: Wording; means: Wording; unit: string; digits: number }> = {
  tauRear: {
    label: words('Rear spread', '後方の広がり'),
    means: words('How far before the parked car its risk is felt', '駐車車両の手前でリスクを感じる距離'),
    unit: 'm',
    digits: 1,
  },
  tauFront: {
    label: words('Front spread', '前方の広がり'),
    means: words('How far past the parked car its risk is felt', '駐車車両の先でリスクを感じる距離'),
    unit: 'm',
    digits: 1,
  },
  tauSide: {
    label: words('Side spread', '側方の広がり'),
    means: words('How far beside the parked car its risk is felt', '駐車車両の横でリスクを感じる距離'),
    unit: 'm',
    digits: 2,
  },
  previewTime: {
    label: words('Preview time', '前方注視時間'),
    means: words('How far ahead the driver reads the risk', '何秒先のリスクを見て操舵するか'),
    unit: 's',
    digits: 2,
  },
};

const doubtSchema = z.enum(['noisy', 'straight', 'poor-fit', 'no-avoidance', 'not-covered', 'at-limit', 'imprecise']);
/** Why a pass does not determine a parameter. */
export type Doubt = z.infer<typeof doubtSchema>;

export const estimateSchema = z.union([
  z.object({ value: z.number(), standardError: z.number() }),
  z.object({ doubt: doubtSchema }),
]);
export type Estimate = z.infer<typeof estimateSchema>;

/** One parameter over a driver's passes, as a normal random variable. */
export const spreadSchema = z.object({
  count: z.number(),
  mean: z.number().nullable(),
  standardDeviation: z.number().nullable(),
  /** Each value against the standard normal quantile of its rank. `pass` indexes the driver's passes. */
  normalPlot: z.array(z.object({ pass: z.number(), quantile: z.number(), value: z.number() })),
});
export type Spread = z.infer<typeof spreadSchema>;

/** How many passes that determine a parameter it takes to judge another pass, and to draw a band of paths. */
export const FEWEST_PASSES = { toJudge: 4, toDraw: 3 };
