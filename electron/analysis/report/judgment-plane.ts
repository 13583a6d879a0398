import type { BrakeEvent } from '../../contract/brake-event.ts';
import { isByAssist } from '../../contract/braking-lines.ts';
import { formatNumber } from '../../contract/format-number.ts';
import { isUnsure } from '../../contract/verdict-counts.ts';
import { extent } from '../../models/numerics/statistics.ts';
import { markup, type Content } from './markup.ts';
import { incidentCounts, isIncident, OUTCOMES } from './outcomes.ts';
import type { Page } from './page.ts';
import { plot, type Point, type Series } from './plot.ts';
import { COLORS } from './style.ts';
import { UNSURE, VERDICTS } from './verdicts.ts';

const MARKERS = [
  { verdict: 'late', shape: 'up', color: COLORS.red },
  { verdict: 'on-line', shape: 'circle', color: COLORS.green },
  { verdict: 'early', shape: 'down', color: COLORS.blue },
] as const;
const BACKINGS = {
  'close-call': { shape: 'disc', color: COLORS.closeCall, outline: 'none' },
  contact: { shape: 'burst', color: '#ffb3bb', outline: COLORS.contact },
} as const;

type Measured = BrakeEvent & { gap: number; kdbC: number; phi: number };
/** `height` is its place on a figure's upright axis, in dB. */
type Placed = Measured & { height: number };
/** How far beyond the onsets, in dB, an axis follows their intervals: that of a car that barely closes has no end. */
const LONGEST_BAR = 5;

const isMeasured = (event: BrakeEvent): event is Measured =>
  event.gap !== null && event.kdbC !== null && event.phi !== null;

/** φ is the height above the line, so its interval stands upright about the onset. */
const errorBar = ({ gap, height, phi, phiLow, phiHigh }: Placed): Point[] =>
  [phiLow, phiHigh].map((end) => [gap, height + (end ?? phi) - phi]);

const named = (name: string, events: Placed[]): Pick<Series, 'name' | 'points'> => ({
  name: `${name} (${events.length})`,
  points: events.map(({ gap, height }) => [gap, height]),
});

const unnamed = (series: Series): Series => ({ ...series, name: undefined });

function markers({ t, say }: Page, events: Placed[]): Series[] {
  const others = events.filter((event) => !isByAssist(event));
  const kinds = [
    ...MARKERS.map(({ verdict, ...marker }) => ({
      marker,
      name: say(VERDICTS[verdict]),
      alike: others.filter((event) => event.verdict === verdict),
    })),
    {
      marker: { shape: 'diamond', color: COLORS.purple } as const,
      name: t('By the assist', 'アシストの制動'),
      alike: events.filter(isByAssist),
    },
  ];
  return kinds.flatMap(({ marker, name, alike }): Series[] => [
    {
      kind: 'points',
      ...marker,
      ...named(
        name,
        alike.filter(({ sure }) => sure),
      ),
    },
    { kind: 'points', ...marker, hollow: true, ...named(name + t(', ', '・') + say(UNSURE), alike.filter(isUnsure)) },
  ]);
}

function onsetSeries(page: Page, placed: Placed[]): Series[] {
  const { t, say } = page;
  const counted = placed.filter(({ excluded }) => !excluded);
  const [closeCalls, contacts] = (['close-call', 'contact'] as const).map((outcome): Series => ({
    kind: 'backing',
    ...BACKINGS[outcome],
    ...named(
      say(OUTCOMES[outcome]),
      counted.filter((event) => event.outcome === outcome),
    ),
  }));
  const incidents = counted.filter(isIncident);
  const bars = (events: Placed[]): Series => ({ kind: 'bars', color: COLORS.ink, points: events.flatMap(errorBar) });
  return [
    { ...bars(counted), name: t('95 % interval of φ', 'φ の 95 % 区間') },
    {
      kind: 'points',
      shape: 'cross',
      color: COLORS.muted,
      ...named(
        t('Excluded', '除外'),
        placed.filter(({ excluded }) => excluded),
      ),
    },
    ...markers(page, counted),
    // Last, with their markers again, so that no crowd hides one.
    closeCalls,
    contacts,
    bars(incidents),
    ...markers(page, incidents).map(unnamed),
  ];
}

/** A stop without φ has no place on the plane, which must not hide how it ended. */
function leftOff(page: Page, events: BrakeEvent[]): Content {
  const { t } = page;
  if (events.length === 0) return null;
  const incidents = incidentCounts(
    page,
    events.filter(({ excluded }) => !excluded),
  );
  const stops = t(
    `Stops without φ, which are not drawn: ${events.length}.`,
    `φ がないため図示していないブレーキ: ${events.length} 件。`,
  );
  return markup`<p class="footnote">${stops} ${incidents && markup`<b>${t(`Among them, ${incidents}.`, `うち${incidents}。`)}</b>`}</p>`;
}

/** The plane, and under it the same onsets by their height above the line, where the band and the bars can be read. */
export function judgmentPlane(page: Page): Content {
  const { t, review } = page;
  const { line, lineName, band } = review.settings;
  const measured = review.events.filter(isMeasured);
  if (measured.length === 0) return null;
  const { min, max } = extent([10, 100, ...measured.flatMap(({ gap }) => [gap / 1.05, gap * 1.05])]) ?? {
    min: 10,
    max: 100,
  };
  const x = { label: t('Gap D [m]', '車間距離 D [m]'), values: [min, max], isLog: true };
  const onLine = (gap: number): number => line.b * Math.log10(gap) + line.c;

  function seriesAbout(lineAt: (gap: number) => number): Series[] {
    // The line is straight on a logarithmic axis. Its ends lie beyond that axis.
    const above = (offset: number): Point[] => [min / 3, max * 3].map((gap) => [gap, lineAt(gap) + offset]);
    const area = [...above(band), ...above(-band).reverse()];
    return [
      { kind: 'area', name: `±${formatNumber(band)} dB`, color: COLORS.green, points: area },
      { kind: 'line', name: lineName ?? t('Expert line', '熟練者の判定線'), color: COLORS.ink, points: above(0) },
      ...onsetSeries(
        page,
        measured.map((event) => ({ ...event, height: lineAt(event.gap) + event.phi })),
      ),
    ];
  }

  const heights = [onLine(10), onLine(max), ...measured.flatMap(({ kdbC }) => [kdbC - 2, kdbC + 2])];
  const phis = measured.flatMap(({ phi, phiLow, phiHigh }) => [
    Math.max(phiLow ?? phi, phi - LONGEST_BAR) - 0.3,
    Math.min(phiHigh ?? phi, phi + LONGEST_BAR) + 0.3,
  ]);
  return [
    plot(
      t('Brake onsets on the KdB_c–D plane', 'KdB_c–D 平面上のブレーキ開始点'),
      { x, y: { label: 'KdB_c [dB]', values: heights }, height: 360 },
      seriesAbout(onLine),
    ),
    plot(
      t('The same onsets by φ, with their 95 % intervals', '同じ開始点の φ と 95 % 区間'),
      { x, y: { label: 'φ [dB]', values: [-2 * band, 2 * band, ...phis] }, height: 360 },
      seriesAbout(() => 0).map(unnamed),
    ),
    leftOff(
      page,
      review.events.filter((event) => !isMeasured(event)),
    ),
  ];
}
