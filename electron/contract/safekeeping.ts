import * as z from 'zod';
import { callsAbout, type Topic } from './call.ts';
import { fileRefSchema } from './files.ts';
import { newProjectSchema, projectInfoSchema } from './projects.ts';
import { wordingSchema } from './wording.ts';

/** All that a project holds, as against which project is open. */
export const CONTENT_TOPICS: Topic[] = ['runs', 'settings', 'braking', 'ratings', 'following', 'friction', 'steering'];

const sideSchema = z.object({ value: wordingSchema, savedAt: z.string() });

const conflictSchema = z.object({
  /** Follows from the place and both values, so a decision never applies to a value that was not shown. */
  id: z.string(),
  kind: z.string(),
  /** Such as "Subject S01, trial 2". */
  about: wordingSchema,
  /** The subject's code, and the trial, where it concerns one. */
  subject: z.string().nullable(),
  trial: z.number().nullable(),
  field: wordingSchema,
  here: sideSchema,
  other: sideSchema,
  /** True for free text, where one can follow the other. */
  canKeepBoth: z.boolean(),
});
export type Conflict = z.infer<typeof conflictSchema>;

export const choiceSchema = z.enum(['here', 'other', 'both']);
export type Choice = z.infer<typeof choiceSchema>;

const mergeSummarySchema = z.object({
  /** How many were brought over. */
  logs: z.number(),
  dbcs: z.number(),
  /** Only the kinds in which something happened. */
  records: z.array(
    z.object({ kind: z.string(), label: wordingSchema, added: z.number(), changed: z.number(), removed: z.number() }),
  ),
  /** All that wait for a decision, those of earlier merges included. */
  conflicts: z.array(conflictSchema),
  warnings: z.array(wordingSchema),
});
export type MergeSummary = z.infer<typeof mergeSummarySchema>;

const backupSchema = z.object({
  path: z.string(),
  file: fileRefSchema,
  /** ISO 8601, UTC. */
  savedAt: z.string(),
  /** How many saved changes it holds. */
  changes: z.number(),
  /** How many of them the project lacks; null where that is not known. */
  missing: z.number().nullable(),
  /** Where its project is now, if that is known, or else where it was. */
  projectPath: z.string(),
  projectFile: fileRefSchema,
});
export type Backup = z.infer<typeof backupSchema>;

const { query, command } = callsAbout(...CONTENT_TOPICS);
export const safekeepingCalls = {
  /** Brings another project's logs, DBCs and records into the open one, in one step. The other is only read. */
  'merge.project': command({ input: z.object({ file: fileRefSchema }), output: mergeSummarySchema }),
  'merge.conflicts': query({ output: z.array(conflictSchema) }),
  'merge.conflictCount': query({ output: z.number() }),
  /** All of the decisions or none. Returns the conflicts that are left. */
  'merge.decide': command({
    input: z.object({ decisions: z.array(z.object({ id: z.string().max(100), keep: choiceSchema })).max(100_000) }),
    output: z.array(conflictSchema),
  }),
  /**
   * Undoes or redoes a step by new revisions, and returns the project's new `sequence`. Null, with a notice and nothing
   * changed, where the step was never saved or one of its fields has been changed since.
   */
  'history.replay': command({
    input: z.object({ step: z.string().max(100), direction: z.enum(['undo', 'redo']) }),
    output: z.number().nullable(),
  }),
  /** Newest first: of one project, which need not open or exist, or else of all on this computer. */
  'backups.list': query({
    input: z.object({ project: fileRefSchema.optional() }),
    output: z.array(backupSchema),
    reads: ['backups'],
  }),
  /** Into the open project: adds what it lacks and brings back what was removed. Later changes stay. */
  'backups.restore': command({ input: z.object({ backup: fileRefSchema }), output: mergeSummarySchema }),
  /** Makes a project of the backup, and of whatever can still be read in `former`. `backupOnly` takes only its logs. */
  'backups.restoreAsNew': command({
    input: z.object({
      backup: fileRefSchema,
      former: fileRefSchema,
      place: newProjectSchema,
      backupOnly: z.boolean().default(false),
    }),
    output: mergeSummarySchema.extend({ project: fileRefSchema }),
    writes: [],
  }),
  /** Goes on in `file`, or in the file now at the project's path, and adds to it what was typed here. */
  'rescue.carryOn': command({
    input: z.object({ file: fileRefSchema.optional() }),
    output: projectInfoSchema,
    writes: [],
  }),
  /** Goes on in a new file, with all that was typed and the logs that can still be reached. */
  'rescue.saveElsewhere': command({
    input: z.object({ place: newProjectSchema }),
    output: mergeSummarySchema.extend({ path: z.string() }),
    writes: [],
  }),
};
