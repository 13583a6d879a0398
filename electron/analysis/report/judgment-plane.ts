import type { BrakeEvent } from '../../contract/brake-event.ts';
import { isByAssist } from '../../contract/braking-lines.ts';
import { formatNumber } from '../../contract/format-number.ts';
import { isUnsure } from '../../contract/verdict-counts.ts';
import { extent } from '../../models/numerics/reduce.ts';
import { markup, type Content } from './markup.ts';
import { incidentCounts, OUTCOMES } from './outcomes.ts';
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

type Placed = BrakeEvent & { gap: number; kdbC: number; phi: number };
const isPlaced = (event: BrakeEvent): event is Placed =>
  event.gap !== null && event.kdbC !== null && event.phi !== null;

/** φ is the height above the line, so its interval stands upright about the onset. */
const errorBar = ({ gap, kdbC, phi, phiLow, phiHigh }: Placed): Point[] =>
  [phiLow, phiHigh].map((end) => [gap, kdbC + (end ?? phi) - phi]);

const named = (name: string, events: Placed[]): Pick<Series, 'name' | 'points'> => ({
  name: `${name} (${events.length})`,
  points: events.map(({ gap, kdbC }) => [gap, kdbC]),
});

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
  const ofContacts = markers(
    page,
    counted.filter(({ outcome }) => outcome === 'contact'),
  );
  return [
    closeCalls,
    {
      kind: 'bars',
      name: t('95 % interval of φ', 'φ の 95 % 区間'),
      color: COLORS.muted,
      points: counted.flatMap(errorBar),
    },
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
    contacts,
    ...ofContacts.map((series) => ({ ...series, name: undefined })),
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

export function judgmentPlane(page: Page): Content {
  const { t, review } = page;
  const { line, lineName, band } = review.settings;
  const placed = review.events.filter(isPlaced);
  if (placed.length === 0) return null;
  const { min, max } = extent([10, 100, ...placed.flatMap(({ gap }) => [gap / 1.05, gap * 1.05])]) ?? {
    min: 10,
    max: 100,
  };
  const onLine = (gap: number): number => line.b * Math.log10(gap) + line.c;
  // The line is straight on a logarithmic axis. Its ends lie beyond that axis.
  const gaps = [min / 3, max * 3];
  const above = (offset: number): Point[] => gaps.map((gap) => [gap, onLine(gap) + offset]);
  const series: Series[] = [
    {
      kind: 'area',
      name: `±${formatNumber(band)} dB`,
      color: COLORS.green,
      points: [...above(band), ...above(-band).reverse()],
    },
    { kind: 'line', name: lineName ?? t('Expert line', '熟練者の判定線'), color: COLORS.ink, points: above(0) },
    ...onsetSeries(page, placed),
  ];
  // The bar of a car that barely closes reaches down to 0 dB, so bars may leave the axes.
  const heights = [onLine(10), onLine(max), ...placed.flatMap(({ kdbC }) => [kdbC - 2, kdbC + 2])];
  const axes = {
    x: { label: t('Gap D [m]', '車間距離 D [m]'), values: [min, max], isLog: true },
    y: { label: 'KdB_c [dB]', values: heights },
    height: 430,
  };
  return [
    plot(t('Brake onsets on the KdB_c–D plane', 'KdB_c–D 平面上のブレーキ開始点'), axes, series),
    leftOff(
      page,
      review.events.filter((event) => !isPlaced(event)),
    ),
  ];
}
