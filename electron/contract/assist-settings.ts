import * as z from 'zod';
import { settingsKind } from './records.ts';
import type { Setting } from './setting.ts';
import { words } from './wording.ts';

export const assistSettingsSchema = z.object({
  /** kp, in 1/s. */
  gain: z.number().min(0.1).max(50).default(5),
  /** Voffset: the target relative speed at zero gap, in m/s. It is what makes the car stop short of the lead. */
  speedOffset: z.number().min(0).max(10).default(1),
  /** The brake actuator's first-order time constant, in s. */
  lag: z.number().min(0).max(5).default(0),
  /** In m/s². */
  maxDeceleration: z.number().min(0.1).max(15).default(8),
  /** The road's μ. Where it is given, μ·g is the limit in place of `maxDeceleration`. */
  friction: z.number().min(0.01).max(2).nullable().default(null),
});
export type AssistSettings = z.infer<typeof assistSettingsSchema>;
export const assistSettings = settingsKind('assist', assistSettingsSchema);

export const ASSIST_FIELDS = {
  gain: { label: words('Gain kp', 'ゲイン kp'), unit: '1/s', step: 0.1 },
  speedOffset: { label: words('Speed offset', '速度オフセット'), unit: 'm/s', step: 0.1 },
  lag: { label: words('Actuator lag', 'アクチュエーターの遅れ'), unit: 's', step: 0.05 },
  maxDeceleration: { label: words('Braking limit', '減速度の上限'), unit: 'm/s²', step: 0.1 },
  friction: { label: words('Friction μ', '摩擦係数 μ'), step: 0.01 },
} satisfies Record<string, Setting>;

/** Δc, in dB: the assist starts this far above the judgment line. Positive is later. */
export const assistOffsetSchema = z.number().min(-30).max(30);

/** In SI. The lead slows from the first moment until it stands. */
export const assistScenarioSchema = z.object({
  ownSpeed: z.number().min(0).max(150),
  leadSpeed: z.number().min(0).max(150),
  gap: z.number().gt(0).max(10_000),
  leadDeceleration: z.number().min(0).max(15),
});
export type AssistScenario = z.infer<typeof assistScenarioSchema>;

/** The two conditions of the paper's experiment. It gives no starting gap for the first; any beyond the onset will do. */
export const ASSIST_PRESETS = {
  steadyLead: { ownSpeed: 100 / 3.6, leadSpeed: 60 / 3.6, gap: 400, leadDeceleration: 0 },
  slowingLead: { ownSpeed: 60 / 3.6, leadSpeed: 60 / 3.6, gap: 19.4, leadDeceleration: 1 },
} satisfies Record<string, AssistScenario>;

/** `unfinished`: the simulator's time ran out while the car was still closing. */
export const assistOutcomeSchema = z.enum(['matched', 'collided', 'not-started', 'unfinished']);
export type AssistOutcome = z.infer<typeof assistOutcomeSchema>;
