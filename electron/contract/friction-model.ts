import * as z from 'zod';
import { measure, numbers } from './shapes.ts';
import { KMH, type Setting } from './setting.ts';
import { words } from './wording.ts';

/** One value for each measuring tyre, in order of slip. */
export const perTyre = <Item extends z.ZodType>(item: Item): z.ZodTuple<[Item, Item, Item], null> =>
  z.tuple([item, item, item]);
export type PerTyre<Value> = [Value, Value, Value];

/** The tyres' nominal slips in %, which name their roles. */
export const TYRES = [3, 10, 17] as const;

export const surfaceSchema = z.enum(['dry', 'wet']);
export type Surface = z.infer<typeof surfaceSchema>;

/** WGS 84, in degrees. */
export const placeSchema = z.object({ latitude: z.number(), longitude: z.number() });
export type Place = z.infer<typeof placeSchema>;

export const slipPointSchema = z.object({ slip: z.number(), mu: z.number() });
export type SlipPoint = z.infer<typeof slipPointSchema>;

export const magicFormulaSchema = z.object({
  B: z.number(),
  C: z.number(),
  D: z.number(),
  E: z.number(),
  Sh: z.number(),
  Sv: z.number(),
});
export type MagicFormula = z.infer<typeof magicFormulaSchema>;

/** How locked-wheel μ is estimated. The last two are calibrated on the project's sweeps. */
export const lockMethodSchema = z.enum(['three-point', 'four-point', 'recalibrated', 'curvature']);
export type LockMethod = z.infer<typeof lockMethodSchema>;

export const needsSweeps = (method: LockMethod): boolean => method === 'recalibrated' || method === 'curvature';

export const frictionSettingsSchema = z.object({
  /** In m. */
  stretchLength: z.number().min(1).max(10_000).default(10),
  slips: perTyre(z.number().min(0.005).max(0.5))
    .refine(([low, middle, high]) => low < middle && middle < high, 'the slips must rise')
    .default([0.03, 0.1, 0.17]),
  /** In N. */
  nominalLoad: z.number().min(10).max(100_000).default(500),
  /** The share of the nominal load by which a stretch's mean load may differ. */
  loadTolerance: z.number().min(0.01).max(1).default(0.2),
  /** In m/s. Slower samples are left out. */
  standstillSpeed: z.number().min(0.1).max(20).default(1),
  /** R_lock as a polynomial in R_s, constant term first. */
  lockRegression: z.tuple([z.number(), z.number(), z.number()]).default([4.239, -12.722, 10.846]),
  lockMethod: lockMethodSchema.default('four-point'),
  /** In m: how far a stretch may lie from a brake event that it is joined to by position. */
  joinRadius: z.number().min(1).max(1000).default(15),
  /** In s: the same, by time. */
  joinWindow: z.number().min(0.1).max(86_400).default(5),
});
export type FrictionSettings = z.infer<typeof frictionSettingsSchema>;

export const DEFAULT_FRICTION_SETTINGS = frictionSettingsSchema.parse({});

export const FRICTION_FIELDS = {
  stretchLength: { label: words('Stretch length', '区間の長さ'), unit: 'm' },
  nominalLoad: { label: words('Nominal load', '基準荷重'), unit: 'N' },
  loadTolerance: { label: words('Load tolerance', '荷重の許容差'), unit: '%', factor: 100 },
  standstillSpeed: { label: words('Standstill below', '停止とみなす速度'), ...KMH },
  joinRadius: { label: words('Join stops within', '制動との照合距離'), unit: 'm' },
  joinWindow: { label: words('Join by time within', '制動との照合時間'), unit: 's' },
} satisfies Record<string, Setting>;

/** The force is (reading − zero)·gain. A reading is in N, or else in the V, mV or counts that were logged. */
const cellSchema = z.object({
  zero: z.number().min(-1e9).max(1e9),
  gain: z.number().refine((gain) => Math.abs(gain) >= 1e-9 && Math.abs(gain) <= 1e9, 'a gain cannot be zero'),
});
export type Cell = z.infer<typeof cellSchema>;

export const loadCellsSchema = z.object({ force: perTyre(cellSchema), load: perTyre(cellSchema) });
export type LoadCells = z.infer<typeof loadCellsSchema>;

const AS_LOGGED: Cell = { zero: 0, gain: 1 };
export const CELLS_AS_LOGGED: LoadCells = {
  force: [AS_LOGGED, AS_LOGGED, AS_LOGGED],
  load: [AS_LOGGED, AS_LOGGED, AS_LOGGED],
};

export const stretchFlagSchema = z.enum([
  'dead-cell',
  'implausible',
  'load',
  'poor-fit',
  'standstill',
  'data-hole',
  'gps-hole',
  'extrapolated',
  'fallback',
]);
export type StretchFlag = z.infer<typeof stretchFlagSchema>;

/** A μ–s curve, and what is read from it. */
export const estimateSchema = z.object({
  coefficients: magicFormulaSchema,
  peakMu: z.number(),
  peakSlip: z.number(),
  lockMu: z.number(),
});
export type Estimate = z.infer<typeof estimateSchema>;

export const stretchSchema = z.object({
  /** In metres driven. */
  start: z.number(),
  end: z.number(),
  /** In s on the log's clock. */
  startTime: z.number(),
  endTime: z.number(),
  /** The mean while moving, in m/s. */
  speed: measure,
  /** Its two ends. */
  path: z.tuple([placeSchema, placeSchema]).nullable(),
  mu: perTyre(measure),
  /** Means, in N. */
  load: perTyre(measure),
  /** Always from the three-point curve. */
  peakMu: measure,
  peakSlip: measure,
  lockMu: measure,
  /** What gave `lockMu`. */
  method: lockMethodSchema.nullable(),
  threePoint: estimateSchema.nullable(),
  /** Null too where the paper's regression does not hold. */
  fourPoint: estimateSchema.nullable(),
  flags: z.array(stretchFlagSchema),
});
export type Stretch = z.infer<typeof stretchSchema>;

/** Only sound stretches enter summaries and are joined to brake events. */
export function isSound<Row extends Pick<Stretch, 'peakMu' | 'flags'>>(row: Row): row is Row & { peakMu: number } {
  return row.peakMu !== null && !row.flags.includes('load') && !row.flags.includes('poor-fit');
}

/** A polynomial, constant term first, and the values of its argument for which it is trusted. */
export const regressionSchema = z.object({ coefficients: numbers, from: z.number(), to: z.number() });
export type Regression = z.infer<typeof regressionSchema>;

/** Of one surface, for a recalibration. */
export const FEWEST_SWEEPS = 5;

export const calibrationSchema = z.object({
  /** R_lock on R_s. */
  lock: regressionSchema,
  /** C on the mean curvature beyond the peak. */
  shape: regressionSchema,
});
export type Calibration = z.infer<typeof calibrationSchema>;
