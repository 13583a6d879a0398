import { Button, Stack, Text } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import type { BrakeEvent } from '../../../electron/contract/brake-event.ts';
import { DataTable, isIncident, Panel, SimulatedBadge, Warnings, type Column } from '../../components/index.ts';
import { useWording } from '../../i18n/index.ts';
import { NeedsData } from '../../shell/index.ts';
import { useStrings as useBrakingStrings } from '../strings.ts';
import { idOf, isComparable, labelOf, type Study } from '../study.ts';
import { useStopColumns } from '../use-stop-columns.tsx';
import { OverlayPlots } from './overlay-plots.tsx';
import { useStrings } from './strings.ts';
import { useMeasures } from './use-measures.ts';

/** As many as there are colours that stay apart. */
const MOST_OVERLAID = 8;

export function ProfilesView({ study }: { study: Study }): ReactNode {
  const t = useStrings();
  const common = useBrakingStrings();
  const say = useWording();
  const measures = useMeasures();
  const shared = useStopColumns();
  const [checked, setChecked] = useState<string[]>([]);
  const events = useMemo(() => study.review.events.filter(isComparable), [study.review]);
  const columns = useMemo(
    (): Column<BrakeEvent>[] => [
      shared.run,
      shared.time,
      {
        label: common('car'),
        value: (event) => event.follower,
        saveOnly: events.every(({ follower }) => follower === events[0].follower),
      },
      shared.verdict,
      shared.certainty,
      { ...shared.outcome, saveOnly: !events.some(({ outcome }) => isIncident(outcome)) },
      ...measures,
      { label: common('subject'), value: (event) => event.subjectCode, saveOnly: true },
      { label: common('condition'), value: (event) => event.condition, saveOnly: true },
      { label: common('notes'), value: ({ profileNote }) => profileNote && say(profileNote), saveOnly: true },
      { label: common('data'), value: (event) => (event.simulated ? common('simulated') : ''), saveOnly: true },
    ],
    [common, measures, say, events, shared],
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
          ...overlaid.flatMap((event) => (event.profileNote ? `${labelOf(event)}: ${say(event.profileNote)}` : [])),
        ]}
      />
      <Panel flush flex={2}>
        <DataTable
          title={t('measures')}
          rows={events}
          columns={columns}
          rowId={idOf}
          selected={selected.id}
          onSelect={study.select}
          checked={checked}
          onCheckedChange={setChecked}
          actions={
            <>
              {overlaid.some((event) => event.simulated) && <SimulatedBadge />}
              {others.length > 0 ? (
                <Button variant="default" onClick={() => setChecked([])}>
                  {t('clear')}
                </Button>
              ) : (
                <Text size="xs" c="dimmed">
                  {t('table')}
                </Text>
              )}
            </>
          }
        />
      </Panel>
    </Stack>
  );
}
