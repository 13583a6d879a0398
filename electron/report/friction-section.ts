import { frictionAtEvent } from '../analysis/friction/event-friction.ts';
import { studySweeps } from '../analysis/friction/sweep-study.ts';
import { trailerRunsOf } from '../analysis/friction/trailer-runs.ts';
import type { Job } from '../analysis/job.ts';
import { refOf, type BrakeEvent } from '../contract/brake-event.ts';
import { STOP_COLUMNS } from '../contract/braking-columns.ts';
import { columnsOf, exportColumns, shownColumns, through } from '../contract/columns.ts';
import { STRETCH_FLAGS, stretchColumns, SWEEP_COLUMNS, TRAILER_RUN_COLUMNS } from '../contract/friction-columns.ts';
import { alongRoad } from '../contract/friction-figures.ts';
import { stretchFlagSchema } from '../contract/friction-model.ts';
import { frictionJoinRecord, frictionSettings } from '../contract/friction-records.ts';
import type { EventFriction, Survey } from '../contract/friction-results.ts';
import { groupBy } from '../contract/group-by.ts';
import { sheetOf, type Sheet } from '../contract/table-files.ts';
import { TERMS } from '../contract/terms.ts';
import { words } from '../contract/wording.ts';
import { leastBy } from '../models/numerics/statistics.ts';
import type { Content } from './markup.ts';
import { explanation, runColumn, sheetByRun, subheading, type Page, type Section } from './page.ts';
import { plot } from './plot.ts';
import { countColumn, table } from './table.ts';

const MOST_FIGURES = 24;

type JoinedStop = EventFriction & { event: BrakeEvent };

const SHARE_COLUMNS = columnsOf<EventFriction>()({
  usedShare: { label: words('Used', '使用率'), unit: 'share', digits: 0 },
  expertShare: { label: words('Expert', '熟練者'), unit: 'share', digits: 0 },
  assistShare: { label: TERMS.assist, unit: 'share', digits: 0 },
});

/** The stops under which the road's friction is known. */
function joinStops(job: Job, events: BrakeEvent[]): JoinedStop[] {
  const { project } = job;
  if (trailerRunsOf(project).length === 0 && project.records.list(frictionJoinRecord).length === 0) return [];
  const quiet: Job = { ...job, progress: () => undefined };
  return events.flatMap((event, index) => {
    job.progress(index / events.length, { en: 'Joining stops to the road', ja: 'ブレーキと路面摩擦を対応付け中' });
    const friction = event.excluded ? null : frictionAtEvent(quiet, refOf(event));
    return friction?.road ? { ...friction, event } : [];
  });
}

function surveyNotes({ t }: Page, { run, stretches }: Survey): string[] {
  const flagged = stretchFlagSchema.options.flatMap((flag) => {
    const count = stretches.filter(({ flags }) => flags.includes(flag)).length;
    return count > 0 ? `${t(STRETCH_FLAGS[flag])} (${count})` : [];
  });
  return [
    ...[run.obstacle ?? [], run.warnings].flat().map(t),
    ...(flagged.length > 0
      ? [t(`Flagged stretches: ${flagged.join(', ')}`, `フラグ付きの区間: ${flagged.join('、')}`)]
      : []),
  ];
}

function joinedTable(page: Page, joined: JoinedStop[]): Content {
  const { t } = page;
  const c = shownColumns(SHARE_COLUMNS, t);
  const ways = {
    position: t('by position', '位置で対応'),
    time: t('by time', '時刻で対応'),
    value: t('median', '中央値'),
  };
  const sourceOf = ({ road }: JoinedStop): string => {
    if (!road?.source) return t('Typed in', '入力値');
    const number = page.runNumber(road.source.runId);
    return `${number === null ? road.source.name : t(`Run ${number}`, `走行 ${number}`)}, ${ways[road.by]}`;
  };
  const rows = groupBy(joined, ({ event }) => event.runId).flatMap((stops) => {
    const hardest = leastBy(stops, ({ usedShare }) => -(usedShare ?? 0));
    const told = new Set(hardest.warnings.map(t));
    return stops.filter((stop) => stop === hardest || stop.warnings.some((warning) => !told.has(t(warning))));
  });
  return [
    subheading(t('Friction under the stops', 'ブレーキ地点の路面摩擦')),
    explanation(
      t(
        'Peak deceleration as a share of what the road can give: the stop’s own, and what the expert profile and the assist would need. Listed are each run’s most demanding stop, and any with a warning of its own.',
        '路面の限界に対する最大減速度の割合です。実際の制動と、熟練者の減速パターンおよびアシストが必要とする値を、各走行で使用率が最大のブレーキと、固有の警告があるブレーキについて示します。',
      ),
    ),
    table(
      rows,
      [
        { ...runColumn(page), value: ({ event }) => page.runLabel(event.runId) },
        { ...shownColumns(STOP_COLUMNS, t).time, value: ({ event }) => event.time },
        { label: 'μ', digits: 2, value: ({ road }) => road?.mu },
        { label: t('μ from', 'μ の出所'), value: sourceOf, free: true },
        ...Object.values(c),
      ],
      { notes: ({ warnings }) => warnings.map(t) },
    ),
  ];
}

function section(page: Page): Section | null {
  const { t, surveys } = page;
  const joined = page.hide(joinStops(page.job, page.review.events));
  const c = shownColumns(
    through(TRAILER_RUN_COLUMNS, ({ run }: Survey) => run),
    t,
  );
  if (surveys.length === 0 && joined.length === 0) return null;
  const drawable = surveys.filter(({ stretches }) => stretches.some(({ peakMu }) => peakMu !== null));
  const body = [
    surveys.length > 0 &&
      explanation(
        t(
          'Peak μ is the most grip there is, from the curve through the trailer’s three tyres. The median and the lowest take only sound stretches: those with a good fit and a normal load.',
          'ピーク μ は、トレーラーの 3 本のタイヤを通る曲線から求めた最大の摩擦係数です。中央値と最小値には、当てはめと荷重が正常な区間だけを用います。',
        ),
      ),
    table(
      surveys,
      [
        { ...runColumn(page), value: ({ run }) => page.runLabel(run.runId) },
        ...[c.date, c.roadState, { ...c.temperature, digits: 0 }],
        countColumn(t('Sound / all', '有効 / 全区間'), ({ run }) => `${run.soundCount} / ${run.stretchCount}`),
        ...[c.medianMu, c.lowestMu],
      ],
      { notes: (survey) => surveyNotes(page, survey) },
    ),
    drawable
      .slice(0, MOST_FIGURES)
      .map(({ run, stretches, settings }) =>
        plot({ ...alongRoad(t, stretches, settings.slips), title: page.runLabel(run.runId) }, 170),
      ),
    drawable.length > MOST_FIGURES &&
      explanation(
        t(
          `The first ${MOST_FIGURES} of ${drawable.length} runs are drawn. Report on fewer runs to see the others.`,
          `${drawable.length} 件中、最初の ${MOST_FIGURES} 件を図示しています。残りは走行を絞ってレポートを作成してください。`,
        ),
      ),
    joined.length > 0 && joinedTable(page, joined),
  ];
  const consulted = joined.flatMap(({ road }) => road?.source?.runId ?? []);
  return { id: 'friction', title: t('Road friction', '路面摩擦'), body, consulted };
}

function sheets(page: Page): Record<'friction' | 'sweeps', Sheet> {
  const { t, job, surveys } = page;
  const rows = surveys.flatMap(({ run, stretches }) => stretches.map((one) => ({ ...one, run, runId: run.runId })));
  const friction = sheetByRun(page, rows, {
    ...exportColumns(
      through(TRAILER_RUN_COLUMNS, ({ run }: (typeof rows)[number]) => run),
      t,
    ),
    ...exportColumns(stretchColumns(job.project.records.settings(frictionSettings).slips), t),
  });
  // Sweeps belong to no run.
  const sweeps = page.isWholeProject ? page.hide(studySweeps(job).sweeps) : [];
  return { friction, sweeps: sheetOf(sweeps, exportColumns(SWEEP_COLUMNS, t)) };
}

export const frictionReport = { section, sheets };
