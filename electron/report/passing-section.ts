import { studyPassing } from '../analysis/passing/study.ts';
import { exportColumns, shownColumns } from '../contract/columns.ts';
import { PASS_COLUMNS } from '../contract/passing-columns.ts';
import { passingSceneRecord, type PassingScene } from '../contract/passing.ts';
import { PARAMETER_NAMES } from '../contract/risk-potential.ts';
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
import { nthPartOf } from './part-of-job.ts';
import { table } from './table.ts';

export const scenesOf = (page: Page): PassingScene[] =>
  page
    .hide(page.job.project.records.list(passingSceneRecord))
    .filter(({ runIds }) => runIds.some((id) => page.runNumber(id) !== null));

const studiesOf = (page: Page) =>
  scenesOf(page).map(({ id, name }, index, { length }) => {
    const { drivers, warnings } = page.hide(studyPassing(nthPartOf(page.job, index, length), id));
    const passes = drivers.flatMap((driver) => driver.passes).filter(({ runId }) => page.runNumber(runId) !== null);
    return { name, warnings, passes: passes.map((pass) => ({ ...pass, scene: name })) };
  });

function section(page: Page): Section | null {
  const { t } = page;
  const c = shownColumns(PASS_COLUMNS, t);
  const columns = [runColumn(page), c.number, c.speed, ...PARAMETER_NAMES.map((name) => c[name]), c.explained];
  // Warnings name runs, which a report of some runs must not do for the others.
  const isOwn = (text: string): boolean => page.isWholeProject || page.runs.some(({ name }) => text.includes(name));
  const scenes = studiesOf(page).map(({ name, passes, warnings }) => [
    subheading(name),
    table(passes, columns, { notes: ({ notes, unusual }) => [...notes, ...(unusual ?? [])].map(t) }),
    noteList(warnings.map(t).filter(isOwn)),
  ]);
  const body = [
    explanation(
      t(
        'The spreads say how far the driver feels the parked car’s risk. A pass is called unusual against all of that driver’s passes in the project.',
        '広がりは、駐車車両のリスクを感じる距離です。特異な通過かどうかは、プロジェクト内のそのドライバの全通過と比べて判断しています。',
      ),
    ),
    scenes,
  ];
  return scenes.length > 0 ? { id: 'passing', title: t('Passing a parked car', '駐車車両の通過'), body } : null;
}

export const passingReport: ReportPart<'passes'> = {
  section,
  sheets(page) {
    const passes = studiesOf(page).flatMap((study) => study.passes);
    return {
      passes: sheetByRun(page, passes, { scene: (pass) => pass.scene, ...exportColumns(PASS_COLUMNS, page.t) }),
    };
  },
};
