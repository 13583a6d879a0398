import { useMemo, type ReactNode } from 'react';
import type { BrakeEvent } from '../../electron/contract/brake-event.ts';
import { isByAssist } from '../../electron/contract/braking-lines.ts';
import { verdictLabel } from '../../electron/contract/stop-marks.ts';
import { differingBite, hasSeveralCars } from '../../electron/contract/verdict-counts.ts';
import { DataTable, saveOnly, VerdictBadge, type Column, type DataTableProps } from '../components/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { useStrings } from './strings.ts';
import { intervalOf } from './study.ts';
import { useStopColumns } from './use-stop-columns.tsx';

interface StopsTableProps extends Omit<DataTableProps<BrakeEvent>, 'title' | 'columns'> {
  /** All that may be shown, which decide the columns. */
  events: BrakeEvent[];
}

export function StopsTable({ events, ...table }: StopsTableProps): ReactNode {
  const t = useStrings();
  const c = useStopColumns();
  const columns = useMemo((): Column<BrakeEvent>[] => {
    const [hasBite, hasAssist] = [events.some(differingBite), events.some(isByAssist)];
    // Only a press has a bite, so one column holds both, and φ stays in sight without scrolling.
    const biteOrAssist: Column<BrakeEvent> = {
      label: t(hasBite ? (hasAssist ? 'biteOrAssist' : 'biteVerdict') : 'assist'),
      description: t(hasBite ? 'atBiteMeans' : 'assist'),
      width: hasBite ? 104 : undefined,
      saved: false,
      value(event) {
        const verdict = differingBite(event);
        return verdict ? verdictLabel(t, verdict) : isByAssist(event) ? t('assist') : null;
      },
      render(event) {
        const verdict = differingBite(event);
        return verdict ? (
          <VerdictBadge of={verdict} />
        ) : (
          isByAssist(event) && <span className="tag">{t('assist')}</span>
        );
      },
    };
    const interval: Column<BrakeEvent> = {
      ...{ ...c.phi, label: t('interval'), description: t('intervalMeans'), width: 122, saved: false },
      value: ({ phiLow, phiHigh }) => (phiLow === null || phiHigh === null ? null : phiHigh - phiLow),
      render: (event) => (event.phi === null ? formatNumber(null) : t('fromTo', intervalOf(event))),
    };
    const ifAny = (column: Column<BrakeEvent>) => ({ ...column, saveOnly: !events.some(column.value) });
    return [
      { ...c.runName, saveOnly: events.every(({ runId }) => runId === events[0].runId) },
      c.time,
      { ...c.follower, saveOnly: !hasSeveralCars(events) },
      c.verdict,
      c.certainty,
      ...(hasBite || hasAssist ? [biteOrAssist] : []),
      ...[c.outcome, c.phi, interval, ...saveOnly(c.phiLow, c.phiHigh)],
      ...[c.margin, c.gap, c.ownSpeed, c.leadSpeed, c.peakDeceleration, c.minTtc, c.leastGap, c.source],
      ...[{ ...c.extrapolated, label: t('speeds') }, c.subjectCode, c.condition].map(ifAny),
      ...saveOnly(c.kdb, c.kdbC, c.biteTime, { ...c.biteVerdict, id: 'biteVerdict' }, c.bitePhi, c.impactSpeed),
      ...saveOnly(c.notes, { ...c.simulated, label: t('data') }),
    ];
  }, [events, t, c]);
  return <DataTable title={t('stops')} columns={columns} empty={t('noneShown')} {...table} />;
}
