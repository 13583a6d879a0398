import type { Job } from '../analysis/job.ts';
import { exportColumns, RUN_COLUMNS, through } from '../contract/columns.ts';
import type { ReportChoice } from '../contract/report.ts';
import { sheetOf, type ExportColumns, type Sheet } from '../contract/table-files.ts';
import { TERMS } from '../contract/terms.ts';
import { translator, type Translate } from '../contract/wording.ts';
import { markup, type Content, type Markup } from './markup.ts';
import { gatherResults, type Results } from './results.ts';
import type { Column } from './table.ts';

/** What the report's sections and the export's tables are written from. */
export interface Page extends Results {
  job: Job;
  t: Translate;
  withNames: boolean;
  /** A run's number in this report, its name, and whether it is simulated. */
  runLabel: (runId: string) => string;
  runNumber: (runId: string) => number | null;
}

export interface Section {
  id: string;
  title: string;
  body: Content;
  /** Runs that it rests on, whether or not they were chosen. */
  consulted?: string[];
}

/** An analysis in the report and in the export. `Name` is that of each of its exports. */
export interface ReportPart<Name extends string = string> {
  /** Null where the chosen runs have nothing for it. */
  section(page: Page): Section | null;
  sheets(page: Page): Record<Name, Sheet>;
}

export function pageOf(job: Job, choice: ReportChoice): Page {
  const [results, t] = [gatherResults(job, choice), translator(choice.language)];
  const numbered = new Map(results.runs.map((run, index) => [run.id, { ...run, number: index + 1 }]));
  return {
    ...{ ...results, job, t, withNames: choice.withNames },
    runNumber: (id) => numbered.get(id)?.number ?? null,
    runLabel(id) {
      const run = numbered.get(id);
      return run ? markSimulated({ t }, `${run.number}. ${run.name}`, run.simulated) : id;
    },
  };
}

export const runColumn = ({ t, runLabel }: Page): Column<{ runId: string }> => ({
  label: t(TERMS.run),
  value: ({ runId }) => runLabel(runId),
  free: true,
});

/** A table of the export that begins with each row's run. */
export function sheetByRun<Row extends { runId: string }>(
  { t, runs }: Page,
  rows: Row[],
  columns: ExportColumns<NoInfer<Row>>,
): Sheet {
  const byId = new Map(runs.map((run) => [run.id, { ...run, runName: run.name }]));
  const ofRun = exportColumns(
    through(RUN_COLUMNS, ({ runId }: Row) => byId.get(runId)),
    t,
  );
  return sheetOf(rows, { run_id: ({ runId }) => runId, ...ofRun, ...columns });
}

export const subheading = (title: string): Markup => markup`<h3>${title}</h3>`;

/** It stays on one page with what it explains. */
export const explanation = (text: string): Markup => markup`<p class="explanation">${text}</p>`;

export const noteList = (notes: string[]): Content =>
  notes.length > 0 && markup`<ul class="notes">${[...new Set(notes)].map((note) => markup`<li>${note}</li>`)}</ul>`;

export const markSimulated = ({ t }: Pick<Page, 't'>, text: string, simulated: boolean): string =>
  simulated ? t(`${text} (simulated)`, `${text}（模擬）`) : text;
