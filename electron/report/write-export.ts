import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Job } from '../analysis/job.ts';
import { InputError } from '../contract/input-error.ts';
import {
  CHANNELS_FOLDER,
  EXPORT_TABLES,
  EXPORT_WARNINGS,
  EXPORT_WORKBOOK,
  TABLES_FOLDER,
  type ExportChoice,
} from '../contract/report.ts';
import { beyondExcel, EXCEL_ROWS } from '../contract/spreadsheet-text.ts';
import { encodeCsv, encodeWorkbook, type Sheet } from '../contract/table-files.ts';
import type { Wording } from '../contract/wording.ts';
import { looseEnds } from './loose-ends.ts';
import { pageOf, type ReportPart } from './page.ts';
import { writeChannels, writeTable } from './parquet.ts';
import { nthPartOf, partOf } from './part-of-job.ts';
import { runsSheet } from './runs-sheet.ts';
import { zipFolder } from './zip-folder.ts';

const NAME_LENGTH = 40;

/** Letters and digits only. The number keeps it apart from its namesakes, and from names that Windows or Spark reserve. */
function parquetName(runName: string, index: number): string {
  const words = runName.normalize('NFC').match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  const stem = [...[String(index + 1).padStart(3, '0'), ...words].join('-')].slice(0, NAME_LENGTH).join('');
  return `${CHANNELS_FOLDER}/${stem}.parquet`;
}

function tooLongForExcel(table: string): InputError {
  return new InputError({
    en: `The ${table} table has more than the ${EXCEL_ROWS} rows that a sheet holds. Choose fewer runs, or leave XLSX out.`,
    ja: `${table} の表がシートの上限（${EXCEL_ROWS} 行）を超えています。走行を減らすか、XLSX を外してください。`,
  });
}

export async function writeExport(
  job: Job,
  choice: ExportChoice,
  { folder, zip }: { folder: string; zip?: string },
  parts: ReportPart[],
  projectWarnings: Wording[],
): Promise<{ files: string[]; warnings: Wording[] }> {
  const { formats } = choice;
  const results = pageOf(partOf(job, 0, 0.2), choice);
  const tables: Record<string, Sheet> = { runs: runsSheet(results) };
  for (const [i, part] of parts.entries())
    Object.assign(tables, part.sheets({ ...results, job: nthPartOf(partOf(job, 0.2, 0.3), i, parts.length) }));
  const files: string[] = [];
  const warnings = [...projectWarnings, ...looseEnds(results)];
  const place = (file: string): string => {
    files.push(file);
    return path.join(folder, file);
  };

  if (formats.includes('csv')) {
    for (const name of EXPORT_TABLES) {
      writeFileSync(place(`${name}.csv`), encodeCsv(tables[name]));
      warnings.push(...beyondExcel(`${name}.csv`, tables[name].length));
    }
  }
  if (formats.includes('xlsx')) {
    const overlong = EXPORT_TABLES.find((name) => tables[name].length > EXCEL_ROWS);
    if (overlong) throw tooLongForExcel(overlong);
    const workbook = await encodeWorkbook(EXPORT_TABLES.map((name) => ({ name, rows: tables[name] })));
    writeFileSync(place(EXPORT_WORKBOOK), workbook);
  }
  if (formats.includes('parquet')) {
    mkdirSync(path.join(folder, CHANNELS_FOLDER));
    const { length } = results.runs;
    for (const [index, run] of results.runs.entries()) {
      const part = nthPartOf(partOf(job, 0.3, 0.95), index, length);
      warnings.push(...(await writeChannels(part, run, place(parquetName(run.name, index)), results.hide)));
    }
    mkdirSync(path.join(folder, TABLES_FOLDER));
    for (const name of EXPORT_TABLES) writeTable(tables[name], place(`${TABLES_FOLDER}/${name}.parquet`));
  }
  if (warnings.length > 0) {
    writeFileSync(place(EXPORT_WARNINGS), warnings.map((warning) => `${warning[choice.language]}\n`).join(''));
  }
  if (zip !== undefined) await zipFolder(folder, files, zip);
  return { files, warnings };
}
