import { Flex } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { Fit, FittedLine } from '../../../electron/contract/braking-lines.ts';
import { PUBLISHED_LINE } from '../../../electron/contract/judgment.ts';
import { markersOf, Plot, type Axis, type Position, type Series } from '../../charts/index.ts';
import { Panel, Segments } from '../../components/index.ts';
import { formatNumber, kmh } from '../../i18n/index.ts';
import { COLORS, seriesColor } from '../../theme/index.ts';
import { DriverOffsets } from './driver-offsets.tsx';
import { useStrings } from './strings.ts';

interface FitPlotsProps {
  fit: Fit;
  fitted: FittedLine;
  selected?: string;
  onPointClick?: (id: string) => void;
}

type Point = Fit['points'][number];
type Which = 'fitted' | 'published';
const STYLES = {
  fitted: { color: seriesColor(0), shape: 'circle', size: 2.6 },
  published: { color: seriesColor(1), shape: 'diamond', size: 2.2 },
} as const;
const AGAINST = ['main', 'lead'] as const;
const LINE_STYLE = { kind: 'line', color: COLORS.ink, width: 1.2, legend: false } as const;

/** What the plots have in common. */
function useParts({ fit, fitted }: Pick<FitPlotsProps, 'fit' | 'fitted'>) {
  const t = useStrings();
  return {
    names: { fitted: t(fitted.cautions.length > 0 ? 'provisional' : 'fitted'), published: t('publishedLine') },
    gapAxis: { label: t('gapD'), unit: 'm', scale: 'log', digits: 1 } satisfies Axis,
    interval: { kind: 'band', name: t('interval'), color: COLORS.good, ...fitted.band } satisfies Series,
    onsets: (which: Which, name: string, at: (point: Point, place: Point['published']) => Position): Series => {
      const placed = fit.points.flatMap((point) =>
        point[which] ? { id: point.id, label: point.label, ...at(point, point[which]) } : [],
      );
      return markersOf(name, placed, STYLES[which]);
    },
  };
}

/** The gap method's regression, as it is made: the gap against the speeds. */
function GapPlane({ fit, fitted, ...selection }: FitPlotsProps): ReactNode {
  const t = useStrings();
  const { names, gapAxis, interval, onsets } = useParts({ fit, fitted });
  const x = fitted.band.x.map((speed) => kmh(speed));
  return (
    <>
      <Panel grow>
        <Plot
          {...selection}
          title={names.fitted}
          description={t('gapPlane', { a: formatNumber(fitted.line.a, 2) })}
          x={{ label: t('weightedSpeed'), unit: 'km/h', scale: 'log', digits: 1 }}
          y={gapAxis}
          zoomable
          series={[
            { ...interval, x, fit: false },
            { ...LINE_STYLE, name: names.fitted, x, y: fitted.band.y },
            onsets('fitted', t('onsets'), ({ gap }, { weightedSpeed }) => ({ x: kmh(weightedSpeed), y: gap })),
          ]}
        />
      </Panel>
      {fitted.drivers.length > 1 && <DriverOffsets drivers={fitted.drivers} />}
    </>
  );
}

/** KdB_c changes with a, so the two lines stand side by side, each among the onsets as its own a places them. */
function KdbPlanes({ fit, fitted, ...selection }: FitPlotsProps): ReactNode {
  const t = useStrings();
  const { names, gapAxis, interval, onsets } = useParts({ fit, fitted });
  const gaps = fitted.band.x;
  const heights = fit.points.flatMap((point) => [point.published.kdbC, point.fitted?.kdbC ?? point.published.kdbC]);
  return (['fitted', 'published'] as const).map((which) => {
    const { a, b, c } = which === 'fitted' ? fitted.line : PUBLISHED_LINE;
    return (
      <Panel key={which} grow>
        <Plot
          {...selection}
          title={names[which]}
          description={t('plane', { a: formatNumber(a, 2) })}
          x={gapAxis}
          y={{ label: 'KdB_c', unit: 'dB', digits: 2, include: [Math.min(...heights), Math.max(...heights)] }}
          zoomable
          series={[
            ...(which === 'fitted' ? [interval] : []),
            { ...LINE_STYLE, name: names[which], x: gaps, y: gaps.map((gap) => b * Math.log10(gap) + c) },
            onsets(which, t('onsets'), ({ gap }, { kdbC }) => ({ x: gap, y: kdbC })),
          ]}
        />
      </Panel>
    );
  });
}

/**
 * Against what the method takes as given. A short gap is a high φ, so against the gap even the true line's residuals
 * slope, and the gap method does not offer it.
 */
function Residuals({ fit, fitted, ...selection }: FitPlotsProps): ReactNode {
  const t = useStrings();
  const { names, gapAxis, interval, onsets } = useParts({ fit, fitted });
  const [against, setAgainst] = useState<(typeof AGAINST)[number]>('main');
  const speed = (label: string, of: (point: Point) => number) => ({
    label,
    axis: { label, unit: 'km/h', digits: 1 },
    of: (point: Point) => kmh(of(point)),
  });
  const byGap = { label: t('gap'), axis: gapAxis, of: ({ gap }: Point) => gap };
  const choices = {
    main: fitted.method === 'gap' ? speed(t('closingSpeed'), ({ relativeSpeed }) => -relativeSpeed) : byGap,
    lead: speed(t('leadSpeed'), ({ leadSpeed }) => leadSpeed),
  };
  const chosen = choices[against];
  const aboveLine = (height: number, i: number): number => height - fitted.band.y[i];
  const aroundZero = { ...interval, low: interval.low.map(aboveLine), high: interval.high.map(aboveLine) };
  return (
    <Plot
      {...selection}
      title={t('residuals')}
      description={t('residualsMean')}
      x={chosen.axis}
      y={{ label: 'φ', unit: 'dB', digits: 2, include: [-1, 1] }}
      references={[{ y: 0 }]}
      series={[
        ...(chosen === byGap ? [aroundZero] : []),
        ...(['published', 'fitted'] as const).map((which) =>
          onsets(which, names[which], (point, { phi }) => ({ x: chosen.of(point), y: phi })),
        ),
      ]}
      actions={
        <Segments
          label={t('against')}
          options={AGAINST}
          labelOf={(key) => choices[key].label}
          value={against}
          onChange={setAgainst}
        />
      }
    />
  );
}

export function FitPlots(props: FitPlotsProps): ReactNode {
  return (
    <>
      <Flex gap={10} flex={3} mih={0}>
        {props.fitted.method === 'gap' ? <GapPlane {...props} /> : <KdbPlanes {...props} />}
      </Flex>
      <Panel flex={2}>
        <Residuals {...props} />
      </Panel>
    </>
  );
}
