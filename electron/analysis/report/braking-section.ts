import type { BrakeEvent } from '../../contract/brake-event.ts';
import { followsACar } from '../../contract/follows-a-car.ts';
import { formatNumber } from '../../contract/format-number.ts';
import { kmh } from '../../contract/units.ts';
import { extent } from '../../models/numerics/reduce.ts';
import type { Content } from './markup.ts';
import { explanation, noteList, subheading, type Page, type Section } from './page.ts';
import { plot, type Point, type Series } from './plot.ts';
import { COLORS } from './style.ts';
import { numberColumn, table } from './table.ts';
import { doubtsOf, isInDoubt, otherWarnings, verdictMark, VERDICTS } from './verdicts.ts';

const MARKERS = [
  { verdict: 'late', shape: 'up', color: COLORS.red },
  { verdict: 'on-line', shape: 'circle', color: COLORS.green },
  { verdict: 'early', shape: 'down', color: COLORS.blue },
] as const;
const LINE_POINTS = 120;

function judgmentPlane({ t, say, review: { events, settings } }: Page): Content {
  const { line, lineName, band } = settings;
  const placed = events.flatMap((event) => {
    const { gap, kdbC, phi } = event;
    return gap === null || kdbC === null || phi === null ? [] : { event, gap, kdbC };
  });
  if (placed.length === 0) return null;
  const farthest = Math.max(60, extent(placed.map(({ gap }) => gap))?.max ?? 0) * 1.03;
  const onLine = (gap: number): number => line.b * Math.log10(gap) + line.c;
  // From 0.5 m to beyond the axis, evenly in the logarithm.
  const gaps = Array.from({ length: LINE_POINTS + 1 }, (_, i) => 0.5 * (4 * farthest) ** (i / LINE_POINTS));
  const above = (offset: number): Point[] => gaps.map((gap) => [gap, onLine(gap) + offset]);
  const onsets = (name: string, wanted: (event: BrakeEvent) => boolean): Pick<Series, 'name' | 'points'> => {
    const points = placed.filter(({ event }) => wanted(event)).map(({ gap, kdbC }): Point => [gap, kdbC]);
    return { name: `${name} (${points.length})`, points };
  };
  const series: Series[] = [
    {
      kind: 'area',
      name: `±${formatNumber(band)} dB`,
      color: COLORS.green,
      points: [...above(band), ...above(-band).reverse()],
    },
    { kind: 'line', name: lineName ?? t('Expert line', '熟練者の判定線'), color: COLORS.ink, points: above(0) },
    ...MARKERS.flatMap(({ verdict, ...marker }) =>
      [false, true].map((hollow): Series => {
        const name = say(VERDICTS[verdict]) + (hollow ? t(', with a caution', '・要注意') : '');
        const wanted = (event: BrakeEvent): boolean =>
          event.verdict === verdict && !event.excluded && isInDoubt(event) === hollow;
        return { kind: 'points', ...marker, hollow, ...onsets(name, wanted) };
      }),
    ),
    {
      kind: 'points',
      shape: 'cross',
      color: COLORS.muted,
      ...onsets(t('Excluded', '除外'), ({ excluded }) => excluded),
    },
  ];
  const heights = [onLine(10), onLine(farthest), ...placed.flatMap(({ kdbC }) => [kdbC - 1, kdbC + 1])];
  const offPlane = events.length - placed.length;
  const omitted = offPlane > 0 ? t(` (all but ${offPlane} without φ)`, `（φ のない ${offPlane} 件を除く）`) : '';
  return plot(
    t('Brake onsets on the KdB_c–D plane', 'KdB_c–D 平面上のブレーキ開始点') + omitted,
    {
      x: { label: t('Gap D [m]', '車間距離 D [m]'), values: [0, farthest] },
      y: { label: 'KdB_c [dB]', values: heights },
      height: 330,
    },
    series,
  );
}

function stopsTable(page: Page): Content {
  const { t, say, review } = page;
  const sources = { pedal: t('Pedal', 'ペダル'), deceleration: t('Decel.', '減速度'), manual: t('By hand', '手動') };
  return table(
    review.events,
    [
      numberColumn(t('Run', '走行'), '', 0, ({ runId }) => page.runNumber(runId)),
      new Set(review.events.map(({ follower }) => follower)).size > 1 &&
        numberColumn(t('Car', '車両'), '', 0, ({ follower }) => follower),
      numberColumn(t('Time', '時刻'), 's', 2, ({ time }) => time),
      { title: t('Verdict', '判定'), value: (event) => verdictMark(page, event) },
      { title: 'φ', unit: 'dB', digits: 2, signed: true, value: ({ phi }) => phi },
      { title: t('Margin', '余裕'), unit: 'm', digits: 1, signed: true, value: ({ margin }) => margin },
      numberColumn(t('Gap', '車間'), 'm', 1, ({ gap }) => gap),
      numberColumn(t('Own', '自車'), 'km/h', 1, ({ ownSpeed }) => kmh(ownSpeed)),
      numberColumn(t('Lead', '先行車'), 'km/h', 1, ({ leadSpeed }) => kmh(leadSpeed)),
      numberColumn(t('Peak', '最大減速'), 'm/s²', 2, ({ peakDeceleration }) => peakDeceleration),
      numberColumn(t('Min TTC', '最小 TTC'), 's', 1, ({ minTtc }) => minTtc),
      { title: t('Onset', '検出元'), value: ({ source }) => sources[source] },
    ],
    {
      group: ({ runId }) => page.runLabel(runId),
      groupNotes: (event) => otherWarnings(review, event).map(say),
      notes: (event) => doubtsOf(event).map(say),
      faded: ({ excluded }) => excluded,
    },
  );
}

/** Why each run that has no stop has none. */
function runsWithoutStops(page: Page): string[] {
  const { t, say, review, runs } = page;
  const withStops = new Set(review.events.map(({ runId }) => runId));
  const following = new Set(runs.filter(({ mapping }) => followsACar(mapping)).map(({ id }) => id));
  const without = review.runs.filter(({ id }) => !withStops.has(id));
  const leadless = without.filter(({ id }) => !following.has(id)).length;
  const notes = without
    .filter(({ id }) => following.has(id))
    .map(
      ({ id, obstacle, warnings }) => `${page.runLabel(id)}: ${[obstacle ?? [], warnings].flat().map(say).join(' ')}`,
    );
  const leadlessNote = t(
    `Runs with no gap to a lead car mapped, and so no verdicts: ${leadless}.`,
    `車間距離が割り当てられていない ${leadless} 件の走行には判定がありません。`,
  );
  return leadless > 0 ? [...notes, leadlessNote] : notes;
}

export function brakingSection(page: Page): Section | null {
  const { t, review, runs } = page;
  if (runs.length === 0) return null;
  const { line, lineName, band } = review.settings;
  const coefficients = (['a', 'b', 'c'] as const).map((name) => `${name}\u00a0=\u00a0${formatNumber(line[name])}`);
  const judge = `${lineName ?? t('the published expert line', '公表された熟練者の判定線')} (${coefficients.join(', ')})`;
  const body = [
    review.events.length > 0 && [
      explanation(
        t(
          `KdB_c is how fast the lead car looms, with its speed counted in. Stops are judged by ${judge}, where φ = KdB_c − b·log₁₀D − c. Above +${band} dB is late, and below −${band} dB is early.`,
          `KdB_c は先行車の速度を加味した接近の知覚量です。判定には${judge}を用い、φ = KdB_c − b·log₁₀D − c が +${band} dB を超えれば「遅い」、−${band} dB を下回れば「早い」とします。`,
        ),
      ),
      judgmentPlane(page),
      subheading(t('Verdicts', '判定一覧')),
      explanation(
        t(
          'Margin is the gap less the line’s gap at the same speeds: negative is closer. Peak is the peak deceleration, and TTC the time to collision if neither car changed speed. “Not closing” means that the line does not apply. A verdict with (?) has a caution under it.',
          '余裕は、車間距離と同じ速度での判定線の距離との差で、負は線より近い位置です。TTC は両車が速度を保った場合の衝突までの時間です。「接近なし」には判定線を適用しません。(?) の付いた判定は、その下の注意事項も読んでください。',
        ),
      ),
      stopsTable(page),
    ],
    noteList(runsWithoutStops(page)),
  ];
  return { id: 'braking', title: t('Braking', 'ブレーキ'), body };
}
