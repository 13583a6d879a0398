import { Switch } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { BrakeEvent, BrakingSettings } from '../../electron/contract/brake-event.ts';
import { Plot, type Series } from '../charts/index.ts';
import { useVerdictLabel, VERDICT_STYLES } from '../components/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { COLORS } from '../theme/index.ts';
import { useStrings } from './strings.ts';
import { JUDGED, labelOf } from './study.ts';

/** From 1 m to 1 km, evenly in the logarithm. */
const LINE_GAPS = Array.from({ length: 151 }, (_, i) => 10 ** (i / 50));

interface JudgmentPlaneProps {
  events: BrakeEvent[];
  settings: BrakingSettings;
  selected: string | undefined;
  onSelect: (id: string) => void;
}

/** The KdB_c–D plane, the only one on which the judgment line means anything. */
export function JudgmentPlane({ events, settings, selected, onSelect }: JudgmentPlaneProps): ReactNode {
  const t = useStrings();
  const verdictLabel = useVerdictLabel();
  const [logGap, setLogGap] = useState(false);
  const { line, lineName, band } = settings;
  const onLine = (gap: number): number => line.b * Math.log10(gap) + line.c;
  const above = (offset: number): number[] => LINE_GAPS.map((gap) => onLine(gap) + offset);

  const points = events.flatMap((event) => {
    const { id, gap, kdbC, phi, verdict, excluded } = event;
    return gap === null || kdbC === null || phi === null
      ? []
      : { id, x: gap, y: kdbC, verdict, excluded, label: labelOf(event) };
  });
  const excluded = points.filter((point) => point.excluded);
  const series: Series[] = [
    {
      kind: 'band',
      name: `${lineName ?? t('publishedLine')} ±${formatNumber(band)} dB`,
      x: LINE_GAPS,
      low: above(-band),
      high: above(band),
      color: COLORS.good,
      fit: false,
    },
    {
      kind: 'line',
      name: lineName ?? t('publishedLine'),
      x: LINE_GAPS,
      y: above(0),
      color: COLORS.ink,
      fit: false,
      legend: false,
    },
    ...JUDGED.map((verdict): Series => {
      const own = points.filter((point) => point.verdict === verdict && !point.excluded);
      return {
        kind: 'points',
        name: `${verdictLabel(verdict)} (${own.length})`,
        points: own,
        legend: own.length > 0,
        ...VERDICT_STYLES[verdict],
      };
    }),
    {
      kind: 'points',
      name: `${t('excluded')} (${excluded.length})`,
      points: excluded,
      color: COLORS.muted,
      hollow: true,
      legend: excluded.length > 0,
    },
  ];
  const offPlane = events.length - points.length;
  return (
    <Plot
      title={t('plane')}
      description={t('planeMeans') + (offPlane > 0 ? ` ${t('offPlane', { count: offPlane })}` : '')}
      x={{
        label: t('gapD'),
        unit: 'm',
        scale: logGap ? 'log' : 'linear',
        include: logGap ? [10, 60] : [0, 60],
        digits: 1,
      }}
      y={{ label: 'KdB_c', unit: 'dB', include: [onLine(10), onLine(60)], digits: 2 }}
      series={series}
      selected={selected}
      onPointClick={onSelect}
      zoomable
      actions={
        <Switch label={t('logGap')} checked={logGap} onChange={(event) => setLogGap(event.currentTarget.checked)} />
      }
    />
  );
}
