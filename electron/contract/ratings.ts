import * as z from 'zod';
import type { Analysis } from './analysis.ts';
import { callsAbout } from './call.ts';
import { fileRefSchema } from './files.ts';
import { questionnaireRecord, questionnaireSchema, ratingSettings } from './questionnaire.ts';
import { ratingResultsSchema } from './rating-results.ts';
import { entrySchema, ratingSchema } from './rating.ts';
import { readOptionsSchema } from './read-options.ts';
import { recordIdSchema } from './records.ts';
import { subjectSchema } from './subject.ts';
import { wordingSchema, words } from './wording.ts';

/** Every change names its project, and is refused by any other. */
const inProject = z.object({ projectId: z.string() });

const sheetSchema = inProject.extend({
  projectName: z.string(),
  /** Rises with every change to the project, so a window can tell whether this already holds what it saved. */
  sequence: z.number(),
  subjects: z.array(subjectSchema.extend({ id: z.string() })),
  ratings: z.array(ratingSchema),
  questionnaires: z.array(questionnaireSchema.extend({ id: z.string() })),
  /** The version that new trials take. */
  questionnaireId: z.string(),
});
export type RatingSheet = z.infer<typeof sheetSchema>;

const historyItem = { revision: z.string(), savedAt: z.string(), subjectId: z.string(), subjectCode: z.string() };
const historyItemSchema = z.discriminatedUnion('of', [
  z.object({ ...historyItem, of: z.literal('trial'), before: ratingSchema, after: ratingSchema }),
  z.object({
    ...historyItem,
    of: z.literal('subject'),
    before: subjectSchema.nullable(),
    after: subjectSchema.nullable(),
  }),
]);
export type HistoryItem = z.infer<typeof historyItemSchema>;

const conflictSchema = z.object({
  /** Names the place and both values, so a decision never applies to a value that was not shown. */
  key: z.string(),
  subjectCode: z.string(),
  trial: z.number().nullable(),
  field: wordingSchema,
  inProject: wordingSchema,
  inFile: wordingSchema,
});
export type ImportConflict = z.infer<typeof conflictSchema>;

const importSummarySchema = z.object({
  newSubjects: z.array(z.string()),
  /** Numbers of trials. */
  added: z.number(),
  updated: z.number(),
  unchanged: z.number(),
  conflicts: z.array(conflictSchema),
  warnings: z.array(wordingSchema),
});
export type ImportSummary = z.infer<typeof importSummarySchema>;

const ratingsFile = inProject.extend({ file: fileRefSchema, options: readOptionsSchema.default({}) });
const enteredSchema = inProject.extend({ entry: entrySchema, typedAt: z.iso.datetime().optional() });
const subjectInProject = inProject.extend({ id: recordIdSchema });

const { query, command, computation } = callsAbout('ratings');
const { command: commandWithRuns } = callsAbout('ratings', 'runs');
const calls = {
  'ratings.sheet': query({ output: sheetSchema, reads: ['ratings', 'project'] }),
  /**
   * Returns the sheet's new `sequence`. `typedAt` marks an entry recovered after a crash, which must not replace a
   * value saved since.
   */
  'ratings.enter': command({ input: enteredSchema, output: z.number(), undoable: true }),
  /** The same, for an entry that changes a run. */
  'ratings.enterForRun': commandWithRuns({ input: enteredSchema, output: z.number() }),
  /** Newest first. A stretch of typing in one field is one item. */
  'ratings.history': computation({ output: z.array(historyItemSchema), reads: ['ratings'] }),
  'ratings.results': computation({ output: ratingResultsSchema, reads: ['ratings', 'runs', 'braking'] }),
  'ratings.csv': query({ input: z.object({ withNames: z.boolean() }), output: z.string(), reads: ['ratings', 'runs'] }),
  'ratings.previewImport': query({ input: ratingsFile, output: importSummarySchema, reads: [] }),
  /** Adds what the project lacks. A differing value is replaced only where `replace` has its conflict's key. */
  'ratings.import': commandWithRuns({
    input: ratingsFile.extend({ replace: z.array(z.string()).default([]) }),
    output: importSummarySchema,
  }),
  /** Returns the subject's id, also where the code was there already. */
  'subjects.add': commandWithRuns({
    input: inProject.extend({ code: subjectSchema.shape.code, name: subjectSchema.shape.name }),
    output: z.string(),
  }),
  /** Returns the subject's id, which changes only while nothing refers to it. */
  'subjects.rename': commandWithRuns({
    input: subjectInProject.extend({ code: subjectSchema.shape.code }),
    output: z.string(),
  }),
  /** With its trials. Its runs stay. */
  'subjects.remove': commandWithRuns({ input: subjectInProject, undoable: true }),
  'subjects.restore': commandWithRuns({ input: subjectInProject }),
  /** Stores it as the next version, and gives it to new trials. */
  'questionnaires.save': command({
    input: inProject.extend({ questionnaire: questionnaireSchema.omit({ version: true }) }),
    output: z.string(),
  }),
  'questionnaires.use': command({ input: inProject.extend({ id: recordIdSchema }), output: z.string() }),
  /** Adds a file's questionnaire, and gives it to new trials. */
  'questionnaires.load': command({ input: inProject.extend({ file: fileRefSchema }), output: z.string() }),
  'questionnaires.json': query({ input: z.object({ id: recordIdSchema }), output: z.string(), reads: [] }),
};

export const ratings = {
  calls,
  kept: [
    { kind: ratingSettings, label: words('Rating settings', '主観評価の設定') },
    { kind: questionnaireRecord, label: words('Questionnaire', '質問票'), whole: true },
  ],
  exports: ['ratings', 'proposals'] as const,
} satisfies Analysis;
