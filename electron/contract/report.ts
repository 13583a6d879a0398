import * as z from 'zod';
import { ANALYSES } from './analyses.ts';
import { callsAbout, internal } from './call.ts';
import { fileRefSchema } from './files.ts';
import { recordIdSchema } from './records.ts';
import { languageSchema, wordingSchema } from './wording.ts';

export const EXPORT_FORMATS = ['csv', 'xlsx', 'parquet'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** The workbook's first sheets keep their places, whatever is added. */
const FIRST_TABLES = ['events', 'ratings', 'friction', 'following', 'runs'];
export const EXPORT_TABLES = [...new Set([...FIRST_TABLES, ...ANALYSES.flatMap(({ exports }) => exports)])];
export const EXPORT_WORKBOOK = 'results.xlsx';
export const CHANNELS_FOLDER = 'channels';
export const TABLES_FOLDER = 'tables';
/** Written only where there is something to warn of. */
export const EXPORT_WARNINGS = 'warnings.txt';

/** What each format puts in the export's folder. */
export const EXPORT_ENTRIES: Record<ExportFormat, string[]> = {
  csv: EXPORT_TABLES.map((name) => `${name}.csv`),
  xlsx: [EXPORT_WORKBOOK],
  parquet: [CHANNELS_FOLDER, TABLES_FOLDER],
};

/** Whether an export can write a file of this name, which is relative to its folder. */
export const isExportFile = (file: string): boolean =>
  [...EXPORT_ENTRIES.csv, EXPORT_WORKBOOK, EXPORT_WARNINGS].includes(file) ||
  EXPORT_TABLES.some((name) => file === `${TABLES_FOLDER}/${name}.parquet`) ||
  new RegExp(`^${CHANNELS_FOLDER}/\\d{3,}[^/]*\\.parquet$`).test(file);

/** Without them, the whole project, with the ratings that belong to no run. */
const runIds = z.array(recordIdSchema).min(1).optional();

const choiceSchema = z.object({ runIds, language: languageSchema.default('en'), withNames: z.boolean().default(true) });
export type ReportChoice = z.infer<typeof choiceSchema>;

const exportChoiceSchema = choiceSchema.extend({
  formats: z
    .array(z.enum(EXPORT_FORMATS))
    .min(1)
    .default([...EXPORT_FORMATS]),
});
export type ExportChoice = z.infer<typeof exportChoiceSchema>;

const contentsSchema = z.object({
  runs: z.number(),
  simulatedRuns: z.number(),
  stops: z.number(),
  contacts: z.number(),
  closeCalls: z.number(),
  /** Those whose verdict is unsure. */
  stopsWithCautions: z.number(),
  excludedStops: z.number(),
  ratings: z.number(),
  /** Those whose stored link finds no stop any more. */
  ratingsNeedingLink: z.number(),
  trailerRuns: z.number(),
  followingRuns: z.number(),
  logs: z.number(),
  logsWithLosses: z.number(),
});
export type ReportContents = z.infer<typeof contentsSchema>;

const { query, command, computation } = callsAbout();
export const reportCalls = {
  /** Counts of what a report of these runs holds. */
  'report.contents': computation({
    input: z.object({ runIds }),
    output: contentsSchema,
    reads: ['runs', 'braking', 'ratings'],
  }),
  /** The project's name, for files that are called after it. */
  'report.name': internal(query({ input: z.object({ withNames: z.boolean() }), output: z.string() })),
  /** The cells of a table on the screen, without the names that people typed into them. */
  'report.hideNames': query({ input: z.object({ texts: z.array(z.string()) }), output: z.array(z.string()) }),
  /** The report, as an HTML file. */
  'report.make': command({ input: choiceSchema, output: fileRefSchema }),
  /** The export, as a zip file. */
  'report.export': command({ input: exportChoiceSchema, output: fileRefSchema }),
  'report.writeHtml': internal(
    computation({ input: choiceSchema.extend({ path: z.string() }), output: contentsSchema, reads: [] }),
  ),
  /** Fills an empty folder, and packs it too where `zip` names a file. `files` are relative to it, with `/`. */
  'report.writeExport': internal(
    computation({
      input: exportChoiceSchema.extend({ folder: z.string(), zip: z.string().optional() }),
      output: z.object({ files: z.array(z.string()), warnings: z.array(wordingSchema) }),
      reads: [],
    }),
  ),
};
