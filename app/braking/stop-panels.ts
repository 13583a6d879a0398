// What the selected stop's plots show: against time what the cars did, and against the gap how it looked to the driver.
import type { BrakeEvent } from '../../electron/contract/brake-event.ts';
import type { StopCurves } from '../../electron/contract/braking.ts';
import {
  gapPanel,
  inKmh,
  lineOf,
  SECOND_LINE,
  speedPanel,
  type Axis,
  type LineSeries,
  type Reference,
  type StackedPanel,
} from '../charts/index.ts';
import { COLORS, seriesColor } from '../theme/index.ts';
import type { useStrings } from './strings.ts';
import { closingKdb, duringApproach } from './study.ts';

type Samples = (number | null)[];
type Translate = ReturnType<typeof useStrings>;
/** `handle` is drawn over the deceleration. The references run through every panel. */
type Layout = (
  event: BrakeEvent,
  curves: StopCurves,
  handle: StackedPanel['overlay'],
  t: Translate,
) => { panels: StackedPanel[]; references: Reference[] };

/** TTC grows without bound as the closing ends; beyond this, in s, it says nothing. */
const LONGEST_TTC = 30;
const FLAG_PANEL_PX = 22;
const PREDICTED = { color: COLORS.ink, dashed: true, width: 1.2 };

const decelerationAxis = (t: Translate): Axis => ({
  label: t('deceleration'),
  unit: 'm/s²',
  include: [0, 1],
  padded: true,
  digits: 2,
});

function flagPanel({ time, pedal, assist }: StopCurves['trace'], t: Translate): StackedPanel[] {
  const series = [
    ...(pedal ? [lineOf(t('pedal'), time, pedal, { step: true })] : []),
    ...(assist ? [lineOf(t('assist'), time, assist, { step: true, ...SECOND_LINE })] : []),
  ];
  if (series.length === 0) return [];
  const ticks = [t('off'), t('on')].map((label, value) => ({ value, label }));
  const label = series.length === 1 ? series[0].name : t('brake');
  return [{ y: { label, domain: [-0.2, 1.2], ticks, digits: 0 }, series, height: FLAG_PANEL_PX }];
}

export const timePanels: Layout = (event, { trace, expert }, handle, t) => {
  const { time } = trace;
  const mark = (x: number | null, color: string): Reference[] => (x === null ? [] : [{ x, color }]);
  const bite = mark(event.biteTime, seriesColor(3));
  const contact = mark(event.contactTime, COLORS.danger);
  // Each is named in a panel of its own, so that names never cover each other.
  const named = (marks: Reference[], label: string): Reference[] => marks.map((one) => ({ ...one, label }));
  return {
    references: [...bite, ...contact],
    panels: [
      speedPanel(t, { times: time, values: trace.ownSpeed }, { times: time, values: trace.leadSpeed }),
      { ...gapPanel(t, { times: time, values: trace.gap }), references: named(contact, t('contact')) },
      {
        y: decelerationAxis(t),
        series: [
          lineOf(t('logged'), time, trace.deceleration),
          ...(expert && event.phi !== null ? [lineOf(t('expert'), expert.time, expert.deceleration, PREDICTED)] : []),
        ],
        references: named(bite, t('bite')),
        overlay: handle,
      },
      ...flagPanel(trace, t),
    ],
  };
};

export const gapPanels: Layout = (_, { trace, tangent, expert }, handle, t) => {
  const logged = (values: Samples): LineSeries =>
    lineOf(t('logged'), duringApproach(trace, trace.gap), duringApproach(trace, values));
  return {
    references: [],
    panels: [
      {
        y: { label: t('kdbAxis'), unit: 'dB', digits: 1 },
        series: tangent
          ? [logged(closingKdb(trace)), lineOf(t('tangent'), tangent.gap, tangent.kdb, PREDICTED)]
          : [logged(trace.kdb)],
      },
      {
        y: { label: t('ttcAxis'), unit: 's', include: [0], digits: 1 },
        series: [logged(trace.ttc.map((ttc) => (ttc !== null && ttc <= LONGEST_TTC ? ttc : null)))],
      },
      {
        y: decelerationAxis(t),
        series: [
          logged(trace.deceleration),
          ...(expert ? [lineOf(t('expert'), expert.gap, expert.deceleration, PREDICTED)] : []),
        ],
        overlay: handle,
      },
      {
        y: { label: t('relativeSpeed'), unit: 'km/h', include: [0], digits: 1 },
        series: [
          logged(inKmh(trace.relativeSpeed)),
          ...(expert ? [lineOf(t('expert'), expert.gap, inKmh(expert.relativeSpeed), PREDICTED)] : []),
        ],
      },
    ],
  };
};
