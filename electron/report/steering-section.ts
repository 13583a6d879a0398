import { identifyDrivers, runsToIdentify } from '../analysis/steering/identify.ts';
import { exportColumns, shownColumns } from '../contract/columns.ts';
import { MANOEUVRE_COLUMNS, withInterval, type Manoeuvre } from '../contract/steering-columns.ts';
import type { Identification } from '../contract/steering-results.ts';
import type { Content } from './markup.ts';
import {
  explanation,
  noteList,
  runColumn,
  sheetByRun,
  subheading,
  type Page,
  type ReportPart,
  type Section,
} from './page.ts';
import { table, type Column } from './table.ts';

function identified({ job, hide, runNumber }: Page): Identification {
  const runIds = runsToIdentify(job.project).flatMap(({ id }) => (runNumber(id) === null ? [] : id));
  return hide(identifyDrivers(job, { runIds }));
}

function section(page: Page): Section | null {
  const { t } = page;
  const { laneChanges, stops, runs } = identified(page);
  if (laneChanges.length + stops.length === 0) return null;
  const c = shownColumns(MANOEUVRE_COLUMNS, t);
  const listed = (
    title: string,
    rows: Manoeuvre[],
    measure: Column<Manoeuvre>,
    keys: ('previewTime' | 'deadTime' | 'lag')[],
  ): Content => {
    const estimates = keys.map((key) => ({ ...c[key], value: (row: Manoeuvre) => row[key] && withInterval(row[key]) }));
    const columns = [runColumn(page), c.follower, c.time, c.speed, measure, ...estimates, c.explained];
    const footnotes = (row: Manoeuvre): string[] => [...new Set(keys.flatMap((key) => row[key]?.reason ?? []).map(t))];
    return rows.length > 0 && [subheading(title), table(rows, columns, { footnotes })];
  };
  const body = [
    explanation(
      t(
        'Each estimate has its 95 % interval, and R² is the share of the signal that the model explains. A dash is a value that the log does not determine, for the reason given.',
        '推定値には 95 % 区間を付けています。R² はモデルで説明できる信号の割合です。「–」はログから求められない値で、理由を注記しています。',
      ),
    ),
    listed(t('Lane changes', 'レーンチェンジ'), laneChanges, c.width, ['previewTime']),
    listed(t('Emergency stops', '緊急制動'), stops, c.peakDeceleration, ['deadTime', 'lag']),
    noteList(runs.flatMap(({ id, warnings }) => warnings.map((warning) => `${page.runLabel(id)}: ${t(warning)}`))),
  ];
  return { id: 'steering', title: t('Identified drivers', 'ドライバの同定'), body };
}

export const steeringReport: ReportPart<'manoeuvres'> = {
  section,
  sheets(page) {
    const { laneChanges, stops } = identified(page);
    return { manoeuvres: sheetByRun(page, [...laneChanges, ...stops], exportColumns(MANOEUVRE_COLUMNS, page.t)) };
  },
};
