import type { BrakeEvent, BrakingSettings } from './brake-event.ts';
import { OUTCOMES } from './braking-columns.ts';
import { COLORS, seriesColor, type Figure, type PlotPoint, type PointSeries } from './figure.ts';
import { formatNumber } from './format-number.ts';
import {
  countVerdicts,
  haloOf,
  INCIDENT_HALOS,
  labelOf,
  stopSummary,
  verdictLabel,
  verdictStyle,
} from './stop-marks.ts';
import { TERMS } from './terms.ts';
import { INCIDENTS, isUnsure, TIMINGS } from './verdict-counts.ts';
import type { Translate } from './wording.ts';

/** From 0.1 m to 1 km, evenly in the logarithm. */
const LINE_GAPS = Array.from({ length: 201 }, (_, i) => 10 ** (i / 50 - 1));

const ASSIST_COLOR = seriesColor(6);

/**
 * The KdB_c–D plane, the only one on which the judgment line means anything. KdB_c can span 70 dB, which hides a band
 * or an interval of 1 dB, so the line can be laid level. The height is then φ.
 */
export function judgmentPlane(
  t: Translate,
  { events, settings: { line, lineName, band } }: { events: BrakeEvent[]; settings: BrakingSettings },
  { logGap, levelled }: { logGap: boolean; levelled: boolean },
): Figure {
  const onLine = (gap: number): number => (levelled ? 0 : line.b * Math.log10(gap) + line.c);
  const above = (offset: number): number[] => LINE_GAPS.map((gap) => onLine(gap) + offset);

  function pointOf(event: BrakeEvent): PlotPoint[] {
    const { id, gap, phi, phiLow, phiHigh } = event;
    if (gap === null || phi === null) return [];
    // φ is the height above the line, so its interval stands upright.
    const interval = [onLine(gap) + (phiLow ?? phi), onLine(gap) + (phiHigh ?? phi)] as const;
    const halo = event.excluded ? undefined : haloOf(event.outcome);
    const label = `${labelOf(event)} · ${stopSummary(t, event)}`;
    const byAssist = event.source === 'assist' && !event.excluded && { color: ASSIST_COLOR };
    return [{ id, x: gap, y: onLine(gap) + phi, interval, label, hollow: isUnsure(event), halo, ...byAssist }];
  }
  /** In the legend where there are any such stops. */
  const marks = (name: string, stops: BrakeEvent[], style: Partial<PointSeries>): PointSeries => ({
    ...{ kind: 'points', name, points: stops.flatMap(pointOf), legend: stops.length > 0 },
    ...style,
  });

  const kept = events.filter((event) => !event.excluded);
  const drawn = events.filter((event) => event.phi !== null);
  const excluded = drawn.filter((event) => event.excluded);
  const assisted = drawn.filter((event) => event.source === 'assist' && !event.excluded);
  const verdicts = TIMINGS.map((verdict) => {
    const own = kept.filter((event) => event.verdict === verdict);
    return marks(`${verdictLabel(t, verdict)} (${countVerdicts(own)})`, own, verdictStyle({ verdict, sure: true }));
  });
  // A stop without φ has no place on the plane, which must not hide how it ended.
  const incidentKeys = INCIDENTS.map((incident) => {
    const own = kept.filter((event) => event.outcome === incident);
    const off = own.filter((event) => event.phi === null).length;
    const count = `${own.length - off}${off > 0 ? t(` + ${off} without φ`, ` + φ なし ${off}`) : ''}`;
    return marks(`${t(OUTCOMES[incident])} (${count})`, own, { ...INCIDENT_HALOS[incident], points: [] });
  });
  const name = lineName ?? t('Expert line', '熟練者の判定線');
  const lineShape = { x: LINE_GAPS, fit: false };
  const offPlane = events.length - drawn.length;
  const leftOff = t(` Without φ, and in the table only: ${offPlane}.`, `φ のない ${offPlane} 件は表にのみ表示します。`);
  return {
    title: t('Brake onsets', 'ブレーキ開始点'),
    description:
      t(
        'Above the line is later: timing, not safety. Bars are 95 % intervals.',
        '線より上ほど遅い開始です（安全度ではありません）。縦棒は 95 % 区間。',
      ) + (offPlane > 0 ? leftOff : ''),
    x: {
      label: t('Gap D', '車間距離 D'),
      unit: 'm',
      scale: logGap ? 'log' : 'linear',
      include: [logGap ? 10 : 0, 60],
      digits: 1,
    },
    y: levelled
      ? {
          label: t('φ, height above the line', 'φ（判定線からの高さ）'),
          unit: 'dB',
          include: [-band - 1, band + 1],
          digits: 2,
        }
      : { label: t('KdB_c, looming', 'KdB_c（接近の知覚）'), unit: 'dB', include: [onLine(10), onLine(60)], digits: 2 },
    series: [
      {
        kind: 'band',
        name: `${name} ±${formatNumber(band)} dB`,
        ...lineShape,
        low: above(-band),
        high: above(band),
        color: COLORS.good,
      },
      { kind: 'line', name, ...lineShape, y: above(0), color: COLORS.ink, legend: false },
      ...verdicts,
      marks(t('Unsure (?)', '不確か（?）'), drawn.filter(isUnsure), { color: COLORS.ink, hollow: true, points: [] }),
      marks(`${t(TERMS.excluded)} (${excluded.length})`, excluded, { color: COLORS.muted, shape: 'diamond' }),
      marks(`${t(TERMS.assist)} (${assisted.length})`, assisted, { color: ASSIST_COLOR, shape: 'square', points: [] }),
      ...incidentKeys,
    ],
  };
}
