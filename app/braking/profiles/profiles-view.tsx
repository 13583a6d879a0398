import { Stack } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import type { BrakeEvent } from '../../../electron/contract/brake-event.ts';
import { COMPARED_MEASURES } from '../../../electron/contract/braking-columns.ts';
import { labelOf } from '../../../electron/contract/stop-marks.ts';
import { hasSeveralCars, isIncident } from '../../../electron/contract/verdict-counts.ts';
import {
  Note,
  PlainButton,
  saveOnly,
  SimulatedBadge,
  TablePanel,
  Warnings,
  type Column,
} from '../../components/index.ts';
import { NeedsData } from '../../shell/index.ts';
import { isComparable, type Study } from '../study.ts';
import { useStopColumns } from '../use-stop-columns.tsx';
import { OverlayPlots } from './overlay-plots.tsx';
import { useStrings } from './strings.ts';

/** As many as there are colours that stay apart. */
const MOST_OVERLAID = 8;

export function ProfilesView({ study }: { study: Study }): ReactNode {
  const t = useStrings();
  const c = useStopColumns();
  const [checked, setChecked] = useState<string[]>([]);
  const events = useMemo(() => study.review.events.filter(isComparable), [study.review]);
  const columns = useMemo(
    (): Column<BrakeEvent>[] => [
      c.runName,
      c.time,
      { ...c.follower, saveOnly: !hasSeveralCars(events) },
      c.verdict,
      c.certainty,
      { ...c.outcome, saveOnly: !events.some(({ outcome }) => isIncident(outcome)) },
      ...COMPARED_MEASURES.map((key) => ({ ...c[key], saveOnly: key === 'margin' || key === 'gap' })),
      ...saveOnly(c.subjectCode, c.condition, { ...c.profileNote, label: c.notes.label }),
      ...saveOnly({ ...c.simulated, label: t('data') }),
    ],
    [t, c, events],
  );
  if (events.length === 0) return <NeedsData title={t('noStops')} needs={t('needsStops')} />;

  const selected = events.find((event) => event.id === study.selectedId) ?? events[0];
  const ticked = new Set(checked);
  const others = events.filter((event) => ticked.has(event.id));
  // The selected stop comes last, so that stepping through the table keeps the colours of the ticked ones.
  const kept = others.slice(0, MOST_OVERLAID);
  const overlaid = kept.includes(selected) ? kept : [...kept.slice(0, MOST_OVERLAID - 1), selected];
  const hidden = others.filter((event) => !overlaid.includes(event)).length;
  return (
    <Stack gap={10} flex={1} mih={560}>
      <OverlayPlots events={overlaid} />
      <Warnings
        limit={2}
        warnings={[
          ...(hidden > 0 ? [t('tooMany', { most: MOST_OVERLAID, count: hidden })] : []),
          ...overlaid.flatMap((event) => (event.profileNote ? `${labelOf(event)}: ${t(event.profileNote)}` : [])),
        ]}
      />
      <TablePanel
        room={{ flex: 2 }}
        title={t('measures')}
        rows={events}
        columns={columns}
        selected={selected.id}
        onSelect={study.select}
        checked={checked}
        onCheckedChange={setChecked}
        actions={
          <>
            {overlaid.some((event) => event.simulated) && <SimulatedBadge />}
            {others.length > 0 ? (
              <PlainButton onClick={() => setChecked([])}>{t('clear')}</PlainButton>
            ) : (
              <Note>{t('table')}</Note>
            )}
          </>
        }
      />
    </Stack>
  );
}
