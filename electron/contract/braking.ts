import { z } from 'zod';
import { brakeEventSchema, brakingSettingsSchema } from './brake-event.ts';
import { command, computation, query } from './call.ts';
import { recordIdSchema } from './records.ts';
import { wordingSchema } from './wording.ts';

const reviewSchema = z.object({
  events: z.array(brakeEventSchema),
  /** The settings that gave these verdicts. */
  settings: brakingSettingsSchema,
  runs: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      /** Why it was not searched for stops. */
      obstacle: wordingSchema.nullable(),
      warnings: z.array(wordingSchema),
    }),
  ),
});
export type Review = z.infer<typeof reviewSchema>;

const samples = z.array(z.number().nullable());

/** A stop and the seconds around it, on one time axis. Null where there is no lead or no sample. */
const stopTraceSchema = z.object({
  time: z.array(z.number()),
  gap: samples,
  ownSpeed: samples,
  relativeSpeed: samples,
  /** Smoothed, and positive when slowing. */
  deceleration: samples,
  kdb: samples,
  ttc: samples,
});
export type StopTrace = z.infer<typeof stopTraceSchema>;

export const brakingCalls = {
  /** Every stop of the given runs, or of the whole project, judged. */
  'braking.review': computation({
    input: z.object({ runIds: z.array(recordIdSchema).optional() }),
    output: reviewSchema,
    reads: ['runs', 'braking'],
  }),
  'braking.trace': computation({
    input: z.object({ runId: recordIdSchema, follower: z.number(), from: z.number(), to: z.number() }),
    output: stopTraceSchema,
    reads: ['runs', 'braking'],
  }),
  'braking.settings': query({ input: z.object({}), output: brakingSettingsSchema, reads: ['braking'] }),
  'braking.saveSettings': command({ input: brakingSettingsSchema, output: z.null(), writes: ['braking'] }),
};
