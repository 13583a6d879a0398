import { Switch } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { BrakeEvent, BrakingSettings } from '../../electron/contract/brake-event.ts';
import { Plot, type PlotPoint, type Series } from '../charts/index.ts';
import {
  countVerdicts,
  haloOf,
  INCIDENT_HALOS,
  INCIDENTS,
  isUnsure,
  useOutcomeLabel,
  useStopSummary,
  useVerdictLabel,
  verdictStyle,
} from '../components/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { COLORS } from '../theme/index.ts';
import { useStrings } from './strings.ts';
import { JUDGED, labelOf } from './study.ts';

/** From 0.1 m to 1 km, evenly in the logarithm. */
const LINE_GAPS = Array.from({ length: 201 }, (_, i) => 10 ** (i / 50 - 1));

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
  const outcomeLabel = useOutcomeLabel();
  const summaryOf = useStopSummary();
  const [logGap, setLogGap] = useState(false);
  const [levelled, setLevelled] = useState(false);
  const { line, lineName, band } = settings;
  // KdB_c can span 70 dB, which hides a band or an interval of 1 dB. With the line laid level, the height is φ.
  const onLine = (gap: number): number => (levelled ? 0 : line.b * Math.log10(gap) + line.c);
  const above = (offset: number): number[] => LINE_GAPS.map((gap) => onLine(gap) + offset);

  function pointOf(event: BrakeEvent): PlotPoint[] {
    const { id, gap, phi, phiLow, phiHigh } = event;
    if (gap === null || phi === null) return [];
    // φ is the height above the line, so its interval stands upright.
    const interval = [onLine(gap) + (phiLow ?? phi), onLine(gap) + (phiHigh ?? phi)] as const;
    const halo = event.excluded ? undefined : haloOf(event.outcome);
    const label = `${labelOf(event)} · ${summaryOf(event)}`;
    return [{ id, x: gap, y: onLine(gap) + phi, interval, label, hollow: isUnsure(event), halo }];
  }

  const kept = events.filter((event) => !event.excluded);
  const excluded = events.filter((event) => event.excluded).flatMap(pointOf);
  const incidentKeys = INCIDENTS.map((incident): Series => {
    const own = kept.filter((event) => event.outcome === incident);
    const offPlane = own.filter((event) => event.phi === null).length;
    const count = offPlane > 0 ? t('someOffPlane', { drawn: own.length - offPlane, offPlane }) : own.length;
    const name = `${outcomeLabel(incident)} (${count})`;
    return { kind: 'points', name, points: [], legend: own.length > 0, ...INCIDENT_HALOS[incident] };
  });
  const verdicts = JUDGED.map((verdict): Series => {
    const own = kept.filter((event) => event.verdict === verdict);
    return {
      kind: 'points',
      name: `${verdictLabel(verdict)} (${countVerdicts(own)})`,
      points: own.flatMap(pointOf),
      legend: own.length > 0,
      ...verdictStyle({ verdict, sure: true }),
    };
  });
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
    ...verdicts,
    {
      kind: 'points',
      name: t('hollowIsUnsure'),
      points: [],
      color: COLORS.ink,
      hollow: true,
      legend: events.some((event) => event.phi !== null && isUnsure(event)),
    },
    {
      kind: 'points',
      name: `${t('excluded')} (${excluded.length})`,
      points: excluded,
      color: COLORS.muted,
      shape: 'diamond',
      legend: excluded.length > 0,
    },
    ...incidentKeys,
  ];
  const offPlane = events.filter((event) => event.phi === null).length;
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
      y={{
        label: t(levelled ? 'phiAxis' : 'loomingAxis'),
        unit: 'dB',
        include: levelled ? [-band - 1, band + 1] : [onLine(10), onLine(60)],
        digits: 2,
      }}
      series={series}
      selected={selected}
      onPointClick={onSelect}
      zoomable
      actions={
        <>
          <Switch
            label="φ"
            aria-label={t('phiAxis')}
            title={t('phiAxis')}
            mr={4}
            checked={levelled}
            onChange={(event) => setLevelled(event.currentTarget.checked)}
          />
          <Switch label={t('logGap')} checked={logGap} onChange={(event) => setLogGap(event.currentTarget.checked)} />
        </>
      }
    />
  );
}
