import { useMemo, type ReactNode } from 'react';
import type { BrakeEvent } from '../../electron/contract/brake-event.ts';
import { isByAssist } from '../../electron/contract/braking-lines.ts';
import { DataTable, otherVerdictAtBite, useVerdictLabel, VerdictBadge, type Column } from '../components/index.ts';
import { formatNumber, kmh } from '../i18n/index.ts';
import { useStrings } from './strings.ts';
import { idOf, intervalOf } from './study.ts';
import { useStopColumns } from './use-stop-columns.tsx';

interface StopsTableProps {
  /** All that may be shown, which decide the columns. */
  events: BrakeEvent[];
  rows: BrakeEvent[];
  selected: string | undefined;
  onSelect: (id: string) => void;
  onOrderChange: (ids: string[]) => void;
  actions: ReactNode;
}

export function StopsTable({ events, ...table }: StopsTableProps): ReactNode {
  const t = useStrings();
  const verdictLabel = useVerdictLabel();
  const shared = useStopColumns();
  const columns = useMemo((): Column<BrakeEvent>[] => {
    const allAlike = (pick: (event: BrakeEvent) => unknown): boolean =>
      events.every((event) => pick(event) === pick(events[0]));
    const [hasBite, hasAssist] = [events.some(otherVerdictAtBite), events.some(isByAssist)];
    // Only a press has a bite, so one column holds both, and φ stays in sight without scrolling.
    const biteOrAssist: Column<BrakeEvent> = {
      label: t(hasBite ? (hasAssist ? 'biteOrAssist' : 'atBite') : 'assist'),
      description: t(hasBite ? 'atBiteMeans' : 'assist'),
      width: hasBite ? 104 : undefined,
      saved: false,
      value(event) {
        const verdict = otherVerdictAtBite(event);
        return verdict ? verdictLabel(verdict) : isByAssist(event) ? t('assist') : null;
      },
      render(event) {
        const verdict = otherVerdictAtBite(event);
        return verdict ? (
          <VerdictBadge of={verdict} />
        ) : (
          isByAssist(event) && <span className="tag">{t('assist')}</span>
        );
      },
    };
    return [
      { ...shared.run, saveOnly: allAlike((event) => event.runId) },
      shared.time,
      { label: t('car'), value: (event) => event.follower, saveOnly: allAlike((event) => event.follower) },
      shared.verdict,
      shared.certainty,
      ...(hasBite || hasAssist ? [biteOrAssist] : []),
      shared.outcome,
      shared.phi,
      {
        label: t('interval'),
        unit: 'dB',
        description: t('intervalMeans'),
        digits: 2,
        width: 122,
        value: ({ phiLow, phiHigh }) => (phiLow === null || phiHigh === null ? null : phiHigh - phiLow),
        render: (event) => (event.phi === null ? formatNumber(null) : t('fromTo', intervalOf(event))),
        saved: false,
      },
      { label: t('phiLow'), unit: 'dB', value: (event) => event.phiLow, saveOnly: true },
      { label: t('phiHigh'), unit: 'dB', value: (event) => event.phiHigh, saveOnly: true },
      {
        label: t('margin'),
        unit: 'm',
        description: t('marginMeans'),
        value: (event) => event.margin,
        digits: 1,
        signed: true,
      },
      { label: t('gap'), unit: 'm', value: (event) => event.gap, digits: 1 },
      { label: t('own'), unit: 'km/h', value: (event) => kmh(event.ownSpeed), digits: 1 },
      { label: t('lead'), unit: 'km/h', value: (event) => kmh(event.leadSpeed), digits: 1 },
      {
        label: t('peak'),
        unit: 'm/s²',
        description: t('peakDeceleration'),
        value: (event) => event.peakDeceleration,
        digits: 2,
      },
      { label: t('minTtc'), unit: 's', description: t('ttcMeans'), value: (event) => event.minTtc, digits: 1 },
      { label: t('leastGap'), unit: 'm', value: (event) => event.leastGap, digits: 1 },
      shared.source,
      {
        label: t('speeds'),
        description: t('extrapolatedMeans'),
        value: (event) => (event.extrapolated ? t('extrapolated') : ''),
        saveOnly: !events.some((event) => event.extrapolated),
      },
      {
        label: t('subject'),
        value: (event) => event.subjectCode,
        saveOnly: events.every((event) => event.subjectCode === null),
      },
      {
        label: t('condition'),
        value: (event) => event.condition,
        saveOnly: events.every((event) => event.condition === ''),
      },
      { label: 'KdB', unit: 'dB', value: (event) => event.kdb, saveOnly: true },
      { label: 'KdB_c', unit: 'dB', value: (event) => event.kdbC, saveOnly: true },
      { label: t('biteTime'), unit: 's', value: (event) => event.biteTime, saveOnly: true },
      {
        label: t('atBite'),
        id: 'biteVerdict',
        value: ({ biteVerdict }) => biteVerdict && verdictLabel(biteVerdict),
        saveOnly: true,
      },
      { label: t('bitePhi'), unit: 'dB', value: (event) => event.bitePhi, saveOnly: true },
      { label: t('impactSpeed'), unit: 'km/h', value: (event) => kmh(event.impactSpeed), saveOnly: true },
      shared.notes,
      { label: t('data'), value: (event) => (event.simulated ? t('simulated') : ''), saveOnly: true },
    ];
  }, [events, t, shared, verdictLabel]);
  return <DataTable title={t('stops')} columns={columns} rowId={idOf} empty={t('noneShown')} {...table} />;
}
