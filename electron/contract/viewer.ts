import * as z from 'zod';
import { command, computation, internal } from './call.ts';
import { fileRefSchema } from './files.ts';
import { recordIdSchema } from './records.ts';
import { runLogSchema } from './run.ts';

export const MAX_PLOTTED_CHANNELS = 12;

const channelRefSchema = z.object({ log: z.string(), name: z.string().max(1000) });

/** Times are s of run time. */
const windowSchema = z.object({
  runId: recordIdSchema,
  channels: z.array(channelRefSchema).max(MAX_PLOTTED_CHANNELS),
  from: z.number(),
  to: z.number(),
});
export type SignalWindow = z.infer<typeof windowSchema>;

const drawnChannelSchema = channelRefSchema.extend({
  times: z.array(z.number()),
  /** In the file's own unit. Null breaks the line. */
  values: z.array(z.number().nullable()),
  labels: z.array(z.tuple([z.number(), z.string()])),
});
export type DrawnChannel = z.infer<typeof drawnChannelSchema>;

const speedMatchSchema = z.object({
  /** The run's time at the aligned log's first sample, and its standard error, in s. */
  offset: z.number(),
  uncertainty: z.number(),
  correlation: z.number(),
  /** The best correlation at any clearly different offset; null where no other was possible. */
  runnerUp: z.number().nullable(),
  /** In s. */
  overlap: z.number(),
  sure: z.boolean(),
});
export type SpeedMatch = z.infer<typeof speedMatchSchema>;

const speedSourceSchema = z.object({ log: runLogSchema, channel: z.string().max(1000) });
export type SpeedSource = z.infer<typeof speedSourceSchema>;

export const viewerCalls = {
  /** The first, least, greatest and last sample of each pixel column. A channel that the run has lost is left out. */
  'viewer.draw': computation({
    input: windowSchema.extend({ columns: z.number().int().min(1).max(8000) }),
    output: z.array(drawnChannelSchema),
    reads: ['runs'],
  }),
  /** Every sample of the window, as a CSV file. */
  'viewer.export': command({ input: windowSchema, output: fileRefSchema, writes: [] }),
  'viewer.writeCsv': internal(
    computation({ input: windowSchema.extend({ path: z.string() }), output: z.null(), reads: [] }),
  ),
  /** Where `moving` must begin for its speed to follow `fixed`. */
  'viewer.matchSpeeds': computation({
    input: z.object({ fixed: speedSourceSchema, moving: speedSourceSchema }),
    output: speedMatchSchema,
    reads: [],
  }),
};
