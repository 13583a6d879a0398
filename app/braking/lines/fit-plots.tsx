import { Flex, SegmentedControl } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { Fit, FittedLine } from '../../../electron/contract/braking-lines.ts';
import { PUBLISHED_LINE, type JudgmentLine } from '../../../electron/contract/judgment.ts';
import { Plot, type Axis, type PlotPoint, type Series } from '../../charts/index.ts';
import { Panel } from '../../components/index.ts';
import { formatNumber, kmh } from '../../i18n/index.ts';
import { COLORS, seriesColor } from '../../theme/index.ts';
import { useStrings as useBrakingStrings } from '../strings.ts';
import { useStrings } from './strings.ts';

interface FitPlotsProps {
  fit: Fit;
  fitted: FittedLine;
  selected?: string;
  onPointClick?: (id: string) => void;
}

type Point = Fit['points'][number];
const STYLES = {
  fitted: { color: seriesColor(0), shape: 'circle', size: 2.6 },
  published: { color: seriesColor(1), shape: 'diamond', hollow: true, size: 2.6 },
} as const;

/** KdB_c changes with a, so the two lines stand side by side, each among the onsets as its own a places them. */
export function FitPlots({ fit, fitted, ...selection }: FitPlotsProps): ReactNode {
  const t = useStrings();
  const common = useBrakingStrings();
  const [against, setAgainst] = useState<'gap' | 'leadSpeed'>('gap');
  const names = {
    fitted: t(fitted.cautions.length > 0 ? 'provisional' : 'fitted'),
    published: common('publishedLine'),
  };
  const gapAxis: Axis = { label: common('gapD'), unit: 'm', scale: 'log', digits: 1 };
  const pointsOf = (which: keyof typeof names, x: (point: Point) => number, y: 'kdbC' | 'phi'): PlotPoint[] =>
    fit.points.map((point) => ({ id: point.id, label: point.label, x: x(point), y: point[which]?.[y] ?? NaN }));
  const heights = fit.points.flatMap((point) => [point.published.kdbC, point.fitted?.kdbC ?? point.published.kdbC]);

  const plane = (which: keyof typeof names, { a, b, c }: JudgmentLine, band: Series[]): ReactNode => (
    <Panel grow>
      <Plot
        {...selection}
        title={names[which]}
        description={t('plane', { a: formatNumber(a, 2) })}
        x={gapAxis}
        y={{ label: 'KdB_c', unit: 'dB', digits: 2, include: [Math.min(...heights), Math.max(...heights)] }}
        zoomable
        series={[
          ...band,
          {
            kind: 'line',
            name: names[which],
            x: fitted.band.gap,
            y: fitted.band.gap.map((gap) => b * Math.log10(gap) + c),
            color: COLORS.ink,
            width: 1.2,
            legend: false,
          },
          { kind: 'points', name: t('onsets'), points: pointsOf(which, ({ gap }) => gap, 'kdbC'), ...STYLES[which] },
        ]}
      />
    </Panel>
  );
  const { gap, low, high } = fitted.band;
  const interval = { kind: 'band', name: t('interval'), x: gap, low, high, color: COLORS.good } as const;
  const aboveLine = (height: number, i: number): number => height - fitted.line.b * Math.log10(gap[i]) - fitted.line.c;
  const aroundZero = { ...interval, low: low.map(aboveLine), high: high.map(aboveLine) };
  return (
    <>
      <Flex gap={10} flex={3} mih={0}>
        {plane('fitted', fitted.line, [interval])}
        {plane('published', PUBLISHED_LINE, [])}
      </Flex>
      <Panel flex={2}>
        <Plot
          {...selection}
          title={t('residuals')}
          description={t('residualsMean')}
          x={against === 'gap' ? gapAxis : { label: t('leadSpeed'), unit: 'km/h', digits: 1 }}
          y={{ label: 'φ', unit: 'dB', digits: 2, include: [-1, 1] }}
          references={[{ y: 0 }]}
          series={[
            ...(against === 'gap' ? [aroundZero] : []),
            ...(['published', 'fitted'] as const).map((which): Series => ({
              kind: 'points',
              name: names[which],
              points: pointsOf(which, (point) => (against === 'gap' ? point.gap : kmh(point.leadSpeed)), 'phi'),
              ...STYLES[which],
            })),
          ]}
          actions={
            <SegmentedControl
              aria-label={common('against')}
              value={against}
              onChange={setAgainst}
              data={[
                { value: 'gap', label: common('gap') },
                { value: 'leadSpeed', label: t('leadSpeed') },
              ]}
            />
          }
        />
      </Panel>
    </>
  );
}
