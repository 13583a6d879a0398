import { Group } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import { useMemo, type ReactNode } from 'react';
import type { BrakeEvent } from '../../electron/contract/brake-event.ts';
import { DataTable, useVerdictLabel, VerdictBadge, type Column } from '../components/index.ts';
import { kmh, useWording } from '../i18n/index.ts';
import { COLORS } from '../theme/index.ts';
import { useStrings } from './strings.ts';
import { idOf } from './study.ts';

interface StopsTableProps {
  events: BrakeEvent[];
  selected: string | undefined;
  onSelect: (id: string) => void;
  onOrderChange: (ids: string[]) => void;
  actions: ReactNode;
}

export function StopsTable({ events, ...table }: StopsTableProps): ReactNode {
  const t = useStrings();
  const say = useWording();
  const verdictLabel = useVerdictLabel();
  const columns = useMemo((): Column<BrakeEvent>[] => {
    const allAlike = (pick: (event: BrakeEvent) => unknown): boolean =>
      events.every((event) => pick(event) === pick(events[0]));
    const notes = (event: BrakeEvent): string =>
      [...(event.reason ? [event.reason] : []), ...event.cautions].map(say).join(' ');
    return [
      { label: t('run'), value: (event) => event.runName, width: 130, saveOnly: allAlike((event) => event.runId) },
      { label: t('time'), unit: 's', value: (event) => event.time, digits: 2 },
      { label: t('car'), value: (event) => event.follower, saveOnly: allAlike((event) => event.follower) },
      {
        label: t('verdict'),
        width: 122,
        value: (event) => (event.excluded ? t('excluded') : verdictLabel(event.verdict)),
        render: (event) => (
          <Group gap={4} wrap="nowrap" title={notes(event)}>
            {event.excluded ? t('excluded') : <VerdictBadge verdict={event.verdict} />}
            {event.cautions.length > 0 && (
              <IconAlertTriangle size={14} color={COLORS.warning} role="img" aria-label={t('inDoubt')} />
            )}
          </Group>
        ),
      },
      { label: 'φ', unit: 'dB', description: t('phiMeans'), value: (event) => event.phi, digits: 2, signed: true },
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
      { label: t('source'), value: (event) => t(event.source) },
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
      { label: t('notes'), value: notes, saveOnly: true },
      { label: t('data'), value: (event) => (event.simulated ? t('simulated') : ''), saveOnly: true },
    ];
  }, [events, t, say, verdictLabel]);
  return (
    <DataTable title={t('stops')} rows={events} columns={columns} rowId={idOf} empty={t('noBraking')} {...table} />
  );
}
