import { refOf, type BrakeEvent } from '../../contract/brake-event.ts';
import { isSound, stretchFlagSchema, type Stretch, type StretchFlag } from '../../contract/friction-model.ts';
import { frictionJoinRecord } from '../../contract/friction-records.ts';
import type { EventFriction, Survey } from '../../contract/friction-results.ts';
import type { Wording } from '../../contract/wording.ts';
import { reduceForDrawing } from '../../models/numerics/reduce.ts';
import { frictionAtEvent } from '../friction/event-friction.ts';
import { trailerRunsOf } from '../friction/trailer-runs.ts';
import type { Job } from '../job.ts';
import type { Content } from './markup.ts';
import { explanation, groupedBy, subheading, type Page, type Section } from './page.ts';
import { FIGURE_WIDTH, plot, type Point } from './plot.ts';
import { ROAD_STATES } from './road-states.ts';
import { COLORS } from './style.ts';
import { numberColumn, table } from './table.ts';

const MOST_FIGURES = 24;

const FLAGS: Record<StretchFlag, Wording> = {
  'dead-cell': { en: 'dead load cell', ja: 'ロードセル異常' },
  implausible: { en: 'implausible μ', ja: 'ありえない μ' },
  load: { en: 'load off nominal', ja: '荷重が基準外' },
  'poor-fit': { en: 'poor fit', ja: '当てはめ不良' },
  standstill: { en: 'standstill', ja: '停止' },
  'data-hole': { en: 'data hole', ja: 'データ欠落' },
  'gps-hole': { en: 'no GPS', ja: 'GPS なし' },
  extrapolated: { en: 'peak outside the measured slips', ja: 'ピークが計測範囲外' },
  fallback: { en: 'locked-wheel μ from three points', ja: 'ロック μ を 3 点法で代用' },
};

export type JoinedStop = EventFriction & { event: BrakeEvent };

/** The stops under which the road's friction is known. */
export function joinStops(job: Job, events: BrakeEvent[]): JoinedStop[] {
  const { project } = job;
  if (trailerRunsOf(project).length === 0 && project.records.list(frictionJoinRecord).length === 0) return [];
  const quiet: Job = { ...job, progress: () => undefined };
  return events.flatMap((event, index) => {
    job.progress(index / events.length, { en: 'Joining stops to the road', ja: 'ブレーキと路面摩擦を対応付け中' });
    const friction = event.excluded ? null : frictionAtEvent(quiet, refOf(event));
    return friction?.road ? { ...friction, event } : [];
  });
}

function alongTheRoad(page: Page, { run, stretches }: Survey): Content {
  const { t } = page;
  const middles = Float64Array.from(stretches, ({ start, end }) => (start + end) / 2);
  const line = (valueOf: (stretch: Stretch) => number | null): Point[] => {
    const values = Float64Array.from(stretches, (stretch) => (isSound(stretch) ? valueOf(stretch) : null) ?? NaN);
    const drawn = reduceForDrawing({ times: middles, values }, FIGURE_WIDTH);
    return drawn.times.map((distance, index) => [distance, drawn.values[index]]);
  };
  const [peak, locked] = [line(({ peakMu }) => peakMu), line(({ lockMu }) => lockMu)];
  const unsound = stretches.map((stretch, index): Point => [middles[index], isSound(stretch) ? null : stretch.peakMu]);
  const heights = [...peak, ...locked, ...unsound].map(([, mu]) => (mu ?? 0) * 1.05);
  return plot(
    page.runLabel(run.runId),
    {
      x: { label: t('Distance driven [m]', '走行距離 [m]'), values: [0, stretches.at(-1)?.end ?? 0] },
      y: { label: 'μ [–]', values: [0, 1, ...heights] },
      height: 170,
    },
    [
      { kind: 'line', name: t('Peak μ', 'ピーク μ'), color: COLORS.blue, points: peak },
      {
        kind: 'line',
        name: t('Locked-wheel μ, estimated', 'ロック μ（推定）'),
        color: COLORS.red,
        dashed: true,
        points: locked,
      },
      { kind: 'points', name: t('Not sound', '集計対象外'), color: COLORS.muted, shape: 'cross', points: unsound },
    ],
  );
}

function surveyNotes({ t, say }: Page, { run, stretches }: Survey): string[] {
  const flagged = stretchFlagSchema.options.flatMap((flag) => {
    const count = stretches.filter(({ flags }) => flags.includes(flag)).length;
    return count > 0 ? `${say(FLAGS[flag])} (${count})` : [];
  });
  return [
    ...[run.obstacle ?? [], run.warnings].flat().map(say),
    ...(flagged.length > 0
      ? [t(`Flagged stretches: ${flagged.join(', ')}`, `フラグ付きの区間: ${flagged.join('、')}`)]
      : []),
  ];
}

function joinedTable(page: Page, joined: JoinedStop[]): Content {
  const { t, say } = page;
  const percent = (share: number | null): number | null => (share === null ? null : share * 100);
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
  const rows = groupedBy(joined, ({ event }) => event.runId).flatMap(([, stops]) => {
    const hardest = stops.reduce((a, b) => ((b.usedShare ?? 0) > (a.usedShare ?? 0) ? b : a));
    const told = new Set(hardest.warnings.map(say));
    return stops.filter((stop) => stop === hardest || stop.warnings.some((warning) => !told.has(say(warning))));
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
        { title: t('Run', '走行'), value: ({ event }) => page.runLabel(event.runId), free: true },
        numberColumn(t('Time', '時刻'), 's', 2, ({ event }) => event.time),
        numberColumn('μ', '', 2, ({ road }) => road?.mu),
        { title: t('μ from', 'μ の出所'), value: sourceOf, free: true },
        numberColumn(t('Used', '使用率'), '%', 0, ({ usedShare }) => percent(usedShare)),
        numberColumn(t('Expert', '熟練者'), '%', 0, ({ expertShare }) => percent(expertShare)),
        numberColumn(t('Assist', 'アシスト'), '%', 0, ({ assistShare }) => percent(assistShare)),
      ],
      { notes: ({ warnings }) => warnings.map(say) },
    ),
  ];
}

export function frictionSection(page: Page, joined: JoinedStop[]): Section | null {
  const { t, say, surveys } = page;
  if (surveys.length === 0 && joined.length === 0) return null;
  const drawable = surveys.filter(({ stretches }) => stretches.some(({ peakMu }) => peakMu !== null));
  const body = [
    surveys.length > 0 &&
      explanation(
        t(
          'Peak μ is the most grip there is, from the curve through the trailer’s three tyres. The median, the lowest and the lines take only sound stretches: those with a good fit and a normal load.',
          'ピーク μ は、トレーラーの 3 本のタイヤを通る曲線から求めた最大の摩擦係数です。中央値・最小値・折れ線には、当てはめと荷重が正常な区間だけを用います。',
        ),
      ),
    table(
      surveys,
      [
        { title: t('Run', '走行'), value: ({ run }) => page.runLabel(run.runId), free: true },
        { title: t('Date', '日付'), value: ({ run }) => run.date },
        { title: t('Road', '路面'), value: ({ run }) => say(ROAD_STATES[run.roadState]) },
        numberColumn(t('Temp.', '路温'), '°C', 0, ({ run }) => run.setup.temperature),
        numberColumn(t('Sound / all', '有効 / 全区間'), '', 0, ({ run }) => `${run.soundCount} / ${run.stretchCount}`),
        numberColumn(t('Median μ', 'μ 中央値'), '', 2, ({ run }) => run.medianMu),
        numberColumn(t('Lowest μ', 'μ 最小値'), '', 2, ({ run }) => run.lowestMu),
      ],
      { notes: (survey) => surveyNotes(page, survey) },
    ),
    drawable.slice(0, MOST_FIGURES).map((survey) => alongTheRoad(page, survey)),
    drawable.length > MOST_FIGURES &&
      explanation(
        t(
          `The first ${MOST_FIGURES} of ${drawable.length} runs are drawn. Report on fewer runs to see the others.`,
          `${drawable.length} 件中、最初の ${MOST_FIGURES} 件を図示しています。残りは走行を絞ってレポートを作成してください。`,
        ),
      ),
    joined.length > 0 && joinedTable(page, joined),
  ];
  return { id: 'friction', title: t('Road friction', '路面摩擦'), body };
}
