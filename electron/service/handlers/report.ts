import { mkdirSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { parse } from 'node:path';
import { chooseRuns, countContents } from '../../analysis/report/chosen-runs.ts';
import { reportHtml } from '../../analysis/report/report-html.ts';
import type { reportCalls } from '../../contract/report.ts';
import type { Wording } from '../../contract/wording.ts';
import type { Project } from '../../store/project.ts';
import type { Handlers } from '../handler.ts';
import { fileNameFor } from '../json-file.ts';
import { countConflicts } from '../merge/conflicts.ts';

const NAME_LENGTH = 60;

const stemOf = (project: Project): string => fileNameFor([...parse(project.file).name].slice(0, NAME_LENGTH).join(''));

function projectWarnings(project: Project): Wording[] {
  const count = countConflicts(project);
  if (count === 0) return [];
  return [
    {
      en: `Conflicts from a merge that are not decided yet: ${count}. This project’s own values are used for them.`,
      ja: `統合で生じた競合 ${count} 件が未解決です。該当箇所にはこのプロジェクト側の値を用いています。`,
    },
  ];
}

export const reportHandlers: Handlers<typeof reportCalls> = {
  'report.contents': ({ runIds }, job) => countContents(chooseRuns(job, runIds)),

  async 'report.make'(choice, { project, files, call }) {
    const path = files.scratchPath(`${stemOf(project)}-report.html`);
    await call('report.writeHtml', { ...choice, path });
    return files.grant(path);
  },

  async 'report.export'(choice, { project, files, call }) {
    const zip = files.scratchPath(`${stemOf(project)}-export.zip`);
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

  'report.writeHtml'({ path, ...choice }, job) {
    const { html, contents } = reportHtml(job, choice, projectWarnings(job.project));
    writeFileSync(path, html);
    return contents;
  },

  async 'report.writeExport'({ folder, zip, ...choice }, job) {
    // Loaded late, so that no other command waits for the Parquet and XLSX libraries.
    const { writeExport } = await import('../../analysis/report/write-export.ts');
    return writeExport(job, choice, { folder, zip }, projectWarnings(job.project));
  },
};
