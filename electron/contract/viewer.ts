import * as z from 'zod';
import { callsAbout, internal } from './call.ts';
import { fileRefSchema } from './files.ts';
import { recordIdSchema } from './records.ts';
import { roleSchema } from './roles.ts';
import { runLogSchema } from './run.ts';
import { faultKindSchema } from './sensor-faults.ts';
import { drawnSchema, measure, numbers, pair } from './shapes.ts';
import { wordingSchema } from './wording.ts';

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

/** In the file's own unit. */
const drawnChannelSchema = channelRefSchema.extend({
  ...drawnSchema.shape,
  labels: z.array(z.tuple([z.number(), z.string()])),
});
export type DrawnChannel = z.infer<typeof drawnChannelSchema>;

const columnsSchema = z.number().int().min(1).max(8000);

const carRoleSchema = z.object({ follower: z.number().int(), role: roleSchema });
export type CarRole = z.infer<typeof carRoleSchema>;

/** In the unit and sign of the role's channel, or in SI where it has none, as for the lead that a radar chose. */
const drawnEstimateSchema = carRoleSchema.extend({
  /** Null for a switch. */
  estimate: drawnSchema.nullable(),
  /** What the estimate was made from, where no one channel holds that. */
  measured: drawnSchema.nullable(),
  /** The least and greatest in view of the estimate and of the samples that it kept. */
  span: pair.nullable(),
  /** Each kind that the role has anywhere. `count` is of those in view, and the samples are thinned so as not to overlap. */
  dropped: z.array(z.object({ kind: faultKindSchema, count: z.number(), times: numbers, values: numbers })),
});
export type DrawnEstimate = z.infer<typeof drawnEstimateSchema>;

const speedMatchSchema = z.object({
  /** The run's time at the aligned log's first sample, and its standard error, in s. */
  offset: z.number(),
  uncertainty: z.number(),
  correlation: z.number(),
  /** The best correlation at any clearly different offset; null where no other was possible. */
  runnerUp: measure,
  /** In s. */
  overlap: z.number(),
  sure: z.boolean(),
});
export type SpeedMatch = z.infer<typeof speedMatchSchema>;

const speedSourceSchema = z.object({ log: runLogSchema, channel: z.string().max(1000) });
export type SpeedSource = z.infer<typeof speedSourceSchema>;

const { command, computation } = callsAbout('runs');
export const viewerCalls = {
  /** The first, least, greatest and last sample of each pixel column. A channel that the run has lost is left out. */
  'viewer.draw': computation({
    input: windowSchema.extend({ columns: columnsSchema }),
    output: z.array(drawnChannelSchema),
  }),
  /**
   * Estimates the motion of the run's cars, and says why not where it cannot. Wait for it before `viewer.drawEstimates`:
   * a zoom cancels that call, and would take an unfinished estimate with it.
   */
  'viewer.estimate': computation({
    input: z.object({ runId: recordIdSchema }),
    output: z.object({ obstacles: z.array(wordingSchema) }),
    reads: ['runs', 'braking'],
  }),
  /** The motion estimate and the dropped samples, reduced. A role that the estimate does not read is left out. */
  'viewer.drawEstimates': computation({
    input: windowSchema
      .omit({ channels: true })
      .extend({ roles: z.array(carRoleSchema).max(MAX_PLOTTED_CHANNELS), columns: columnsSchema }),
    output: z.array(drawnEstimateSchema),
    reads: ['runs', 'braking'],
  }),
  /** Every sample of the window, as a CSV file. */
  'viewer.export': command({ input: windowSchema, output: fileRefSchema, writes: [] }),
  'viewer.writeCsv': internal(
    computation({
      input: windowSchema.extend({ path: z.string() }),
      output: z.object({ rows: z.number() }),
      reads: [],
    }),
  ),
  /** Where `moving` must begin for its speed to follow `fixed`. */
  'viewer.matchSpeeds': computation({
    input: z.object({ fixed: speedSourceSchema, moving: speedSourceSchema }),
    output: speedMatchSchema,
    reads: [],
  }),
};
