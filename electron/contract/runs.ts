import * as z from 'zod';
import { callsAbout, internal } from './call.ts';
import { fileRefSchema } from './files.ts';
import { channelInfoSchema, dbcInfoSchema, logInfoSchema, streamInfoSchema } from './log.ts';
import { bindingSchema, mappingSchema, profileSchema, roleChoicesSchema } from './mapping.ts';
import { readOptionsSchema } from './read-options.ts';
import { recordIdSchema } from './records.ts';
import { roleSchema } from './roles.ts';
import { runDetailsSchema, runLogSchema, runSchema, runSourcesSchema } from './run.ts';
import { drawnSchema, measure } from './shapes.ts';
import { wordingSchema } from './wording.ts';

const stagedDbcSchema = z.object({ kind: z.literal('dbc'), dbc: dbcInfoSchema, warnings: z.array(wordingSchema) });
const stagedFileSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('log'),
    log: logInfoSchema,
    /** The id of the run that has it already. */ duplicateOf: z.string().nullable(),
  }),
  stagedDbcSchema,
]);
export type StagedFile = z.infer<typeof stagedFileSchema>;

/** Something that stands between a run and its verdicts. A run can be kept for its signals despite any of them. */
const obstacleSchema = z.object({
  kind: z.enum(['no-dbc', 'dbc-matches-nothing', 'missing-role', 'antennas', 'unit', 'channel']),
  wording: wordingSchema,
});
export type Obstacle = z.infer<typeof obstacleSchema>;

const inspectionSchema = z.object({
  mapping: mappingSchema,
  channels: z.array(channelInfoSchema),
  logs: z.array(logInfoSchema.extend({ buses: z.array(z.string()), streams: z.array(streamInfoSchema) })),
  obstacles: z.array(obstacleSchema),
  warnings: z.array(wordingSchema),
  /** Those of `warnings` that hold whatever the mapping. */
  dbcWarnings: z.array(wordingSchema),
});
export type Inspection = z.infer<typeof inspectionSchema>;

const inspectInputSchema = runSourcesSchema.extend({
  mapping: mappingSchema.nullable().default(null),
  profiles: z.array(profileSchema).default([]),
  choices: roleChoicesSchema.default({}),
  /** False leaves the samples unread, for a caller whose model will weigh them anyway. */
  weighSamples: z.boolean().default(true),
});
export type Inspected = Omit<z.infer<typeof inspectInputSchema>, 'profiles' | 'choices'>;

const runSummarySchema = runSchema.extend({
  id: z.string(),
  subjectCode: z.string().nullable(),
  /** Unix time of the run's time 0, in s. */
  startTime: measure,
  duration: z.number(),
});
export type RunSummary = z.infer<typeof runSummarySchema>;

const channelSummarySchema = channelInfoSchema.pick({ name: true, unit: true, count: true }).extend({
  /** Text in a channel of words. */
  first: z.union([z.number(), z.string()]).nullable(),
  last: z.union([z.number(), z.string()]).nullable(),
  min: measure,
  max: measure,
  mean: measure,
  /** In a channel of numbers with a value table: what `first` and `last` stand for. */
  firstLabel: z.string().nullable().optional(),
  lastLabel: z.string().nullable().optional(),
});
export type ChannelSummary = z.infer<typeof channelSummarySchema>;

const { query, command, computation } = callsAbout('runs');
export const runCalls = {
  /** Reads a log or DBC into the project, where it stays unseen until `import.commit`. */
  'import.stage': command({
    input: z.object({
      file: fileRefSchema,
      options: readOptionsSchema.default({}),
      /** Tried for their read options before the saved ones. */
      profiles: z.array(profileSchema).default([]),
    }),
    output: stagedFileSchema,
    writes: [],
  }),
  /** The same for a file that must be a DBC. */
  'import.stageDbc': command({ input: z.object({ file: fileRefSchema }), output: stagedDbcSchema, writes: [] }),
  /** Makes runs of staged logs, all in one step. Returns their ids. */
  'import.commit': command({
    input: z.object({ runs: z.array(runSourcesSchema.extend({ details: runDetailsSchema.partial().default({}) })) }),
    output: z.array(z.string()),
  }),
  /** Drops whatever is staged and not committed. */
  'import.discard': command({ writes: [] }),
  'dbcs.list': query({ output: z.array(dbcInfoSchema) }),
  /** What a set of logs offers. Without a mapping, it proposes one from profiles, column names and `choices`. */
  'runs.inspect': query({ input: inspectInputSchema, output: inspectionSchema }),
  /** The same, once the main process has added the saved and built-in profiles. */
  'runs.inspectWith': internal(
    computation({
      input: inspectInputSchema.extend({ knownProfiles: z.array(profileSchema) }),
      output: inspectionSchema,
    }),
  ),
  /** A thumbnail of one role, in SI units; null marks a break. */
  'runs.previewRole': computation({
    input: z.object({ logs: z.array(runLogSchema), role: roleSchema, binding: bindingSchema }),
    output: drawnSchema.extend({ min: measure, max: measure }),
    reads: [],
  }),
  /** In the file's own units. */
  'runs.channelSummaries': computation({
    input: z.object({ log: runLogSchema }),
    output: z.array(channelSummarySchema),
    reads: [],
  }),
  'runs.list': query({ output: z.array(runSummarySchema), reads: ['runs', 'ratings'] }),
  /** Changes the given fields only. Staged logs and DBCs that it names become part of the project. */
  'runs.update': command({
    input: z.object({
      id: recordIdSchema,
      details: runDetailsSchema.partial().default({}),
      sources: runSourcesSchema.optional(),
    }),
  }),
  /** Frees its samples. Ratings and edits stay, and find the run again if its log is imported again. */
  'runs.remove': command({ input: z.object({ id: recordIdSchema }) }),
  'profiles.read': query({ input: z.object({ file: fileRefSchema }), output: profileSchema, reads: [] }),
  /** Keeps it in the data folder, for every project. Returns the file's path, to show. */
  'profiles.save': command({ input: profileSchema, output: z.string(), writes: [] }),
};
