import * as z from 'zod';
import {
  assistOffsetSchema,
  assistOutcomeSchema,
  assistScenarioSchema,
  assistSettingsSchema,
} from './assist-settings.ts';
import { eventRefSchema } from './brake-event.ts';
import { callsAbout } from './call.ts';
import { judgmentLineSchema } from './judgment.ts';
import { measure, numbers } from './shapes.ts';
import { wordingSchema } from './wording.ts';

const summarySchema = z.object({
  /** Δc, in dB. */
  offset: z.number(),
  outcome: assistOutcomeSchema,
  /** In a replay, run time. */
  onsetTime: measure,
  onsetGap: measure,
  /** 0 after a collision. */
  finalGap: z.number(),
  peakDeceleration: z.number(),
  /** The closing speed at a collision. */
  impactSpeed: measure,
});
export type AssistSummary = z.infer<typeof summarySchema>;

const resultSchema = summarySchema.extend({
  /** What gave this result. */
  settings: assistSettingsSchema,
  line: judgmentLineSchema,
  trace: z.object({ time: numbers, gap: numbers, ownSpeed: numbers, leadSpeed: numbers, deceleration: numbers }),
  /** The same approach at a range of Δc. Empty unless asked for. */
  sweep: z.array(summarySchema),
  warnings: z.array(wordingSchema),
});
export type AssistResult = z.infer<typeof resultSchema>;

const requestSchema = z.object({
  offset: assistOffsetSchema,
  settings: assistSettingsSchema.prefault({}),
  sweep: z.boolean().default(false),
});
export type AssistRequest = z.infer<typeof requestSchema>;

const { query, command, computation } = callsAbout('braking');
/** The assist starts by the line that judges the project. */
export const assistCalls = {
  'assist.simulate': computation({
    input: requestSchema.extend({ scenario: assistScenarioSchema }),
    output: resultSchema,
    reads: ['braking'],
  }),
  /** Behind the logged lead of a stop, had the driver not braked. */
  'assist.replay': computation({ input: requestSchema.extend({ event: eventRefSchema }), output: resultSchema }),
  'assist.settings': query({ output: assistSettingsSchema }),
  'assist.saveSettings': command({ input: assistSettingsSchema }),
};
