import { COLORS, seriesColor, type Figure, type PlotPoint, type PointSeries, type Series } from './figure.ts';
import { stretchColumns } from './friction-columns.ts';
import { isSound, type Stretch } from './friction-model.ts';
import type { Translate } from './wording.ts';

const DASHES = ['dotted', true, false] as const;
/** Beyond this many stretches the tyres' lines merge into bands, and slow the chart. */
const MOST_FOR_LINES = 1500;

const middleOf = ({ start, end }: Stretch): number => (start + end) / 2;

export const peakPoint = (stretch: Stretch): PlotPoint => ({
  id: String(stretch.start),
  x: middleOf(stretch),
  y: stretch.peakMu ?? 0,
});

/** Each tyre's μ, and the peak and the locked-wheel μ that follow from them, against distance. */
export function alongRoad(t: Translate, stretches: Stretch[], slips: readonly number[]): Figure {
  const { lowMu, middleMu, highMu, peakMu, lockMu } = stretchColumns(slips);
  // A line must break over road that has no stretch.
  const drawn = stretches.flatMap((stretch, i) =>
    stretch.start > stretches[i - 1]?.end + 1e-6 ? [null, stretch] : [stretch],
  );
  const x = drawn.map((one) => one && middleOf(one));
  const tyres = [lowMu, middleMu, highMu].map(({ label }, tyre): Series => {
    const shared = { name: t(label), color: seriesColor(tyre) };
    const y = drawn.map((one) => (one?.flags.includes('implausible') ? null : (one?.mu[tyre] ?? null)));
    if (stretches.length <= MOST_FOR_LINES) return { ...shared, kind: 'line', width: 1.2, dashed: DASHES[tyre], x, y };
    return {
      ...shared,
      kind: 'points',
      size: 1,
      points: x.flatMap((at, i) => (at === null ? [] : { x: at, y: y[i] ?? NaN })),
    };
  });
  const peaks = (name: string, wanted: (stretch: Stretch) => boolean, style: Partial<PointSeries>): PointSeries[] =>
    stretches.some(wanted) ? [{ kind: 'points', name, points: stretches.filter(wanted).map(peakPoint), ...style }] : [];
  const locked = drawn.map((one) => (one && isSound(one) ? one.lockMu : null));
  const isDoubtful = (stretch: Stretch): boolean => stretch.peakMu !== null && !isSound(stretch);
  return {
    title: t('μ along the road', '走行距離に対する μ'),
    description: t(
      'μ is braking force over load. The peak is the top of the curve through the three tyres.',
      'μ は制動力 ÷ 荷重、ピークは 3 点を通る曲線の頂点です。',
    ),
    x: { label: t('Distance driven', '走行距離'), unit: 'm', digits: 0, include: [0] },
    y: { label: 'μ', digits: 3, include: [0, 1] },
    series: [
      ...tyres,
      { kind: 'line', name: t(lockMu.label), color: COLORS.muted, width: 1, x, y: locked },
      ...peaks(t(peakMu.label), isSound, { color: COLORS.ink, size: 2 }),
      ...peaks(t('Doubtful', '要確認'), isDoubtful, { color: COLORS.warning, shape: 'diamond', hollow: true }),
      ...peaks(t('No value', '値なし'), (stretch) => stretch.peakMu === null, { color: COLORS.danger, shape: 'cross' }),
    ],
  };
}
