import { mkdirSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { reportCalls } from '../../contract/report.ts';
import { when, type Wording } from '../../contract/wording.ts';
import { chooseRuns, countContents } from '../../report/chosen-runs.ts';
import { nameHider, projectName } from '../../report/hide-names.ts';
import { MASK } from '../../report/name-mask.ts';
import type { ReportPart } from '../../report/page.ts';
import { reportHtml } from '../../report/report-html.ts';
import type { Project } from '../../store/project.ts';
import { serve } from '../handler.ts';
import { fileNameFor } from '../json-file.ts';
import { countConflicts } from '../merge/conflicts.ts';
import { loadAnalyses } from './analyses.ts';

const NAME_LENGTH = 60;

/** No file's name on Windows can hold the mask's asterisks. */
const nameOf = (project: Project, withNames: boolean): string =>
  projectName(project, nameHider(project, withNames)).replaceAll(MASK, 'xxx');

const stemOf = (project: Project, withNames: boolean): string =>
  fileNameFor([...nameOf(project, withNames)].slice(0, NAME_LENGTH).join(''));

const reportParts = async (): Promise<ReportPart[]> => (await loadAnalyses()).flatMap(({ report }) => report ?? []);

function projectWarnings(project: Project): Wording[] {
  const count = countConflicts(project);
  return when(count > 0, {
    en: `Conflicts from a merge that are not decided yet: ${count}. This project’s own values are used for them.`,
    ja: `統合で生じた競合 ${count} 件が未解決です。該当箇所にはこのプロジェクト側の値を用いています。`,
  });
}

export default serve({ calls: reportCalls })({
  'report.contents': ({ runIds }, job) => countContents(chooseRuns(job, runIds)),
  'report.name': ({ withNames }, { project }) => nameOf(project, withNames),

  // As messages, since the product's own words are among them.
  'report.hideNames': ({ texts }, { project }) =>
    nameHider(project, false)(texts.map((en) => ({ en }))).map(({ en }) => en),

  async 'report.make'(choice, { project, files, call }) {
    const path = files.scratchPath(`${stemOf(project, choice.withNames)}-report.html`);
    await call('report.writeHtml', { ...choice, path });
    return files.grant(path);
  },

  async 'report.export'(choice, { project, files, call }) {
    const zip = files.scratchPath(`${stemOf(project, choice.withNames)}-export.zip`);
    const folder = files.scratchPath('export');
    mkdirSync(folder);
    try {
      await call('report.writeExport', { ...choice, folder, zip });
    } finally {
      // A cancelled job may still be writing there; what stays goes when the service closes.
      await rm(folder, { recursive: true, force: true }).catch(() => undefined);
    }
    return files.grant(zip);
  },

  async 'report.writeHtml'({ path, ...choice }, job) {
    const { html, contents } = reportHtml(job, choice, await reportParts(), projectWarnings(job.project));
    writeFileSync(path, html);
    return contents;
  },

  async 'report.writeExport'({ folder, zip, ...choice }, job) {
    // Loaded late, so that no other command waits for the Parquet and XLSX libraries.
    const { writeExport } = await import('../../report/write-export.ts');
    return writeExport(job, choice, { folder, zip }, await reportParts(), projectWarnings(job.project));
  },
});
