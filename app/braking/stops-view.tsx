import { Button, Flex, Group, Select, Stack } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import { Note, Panel, PlainButton, useShortcuts, Warnings } from '../components/index.ts';
import { NeedsData, useShell } from '../shell/index.ts';
import { JudgmentPlane } from './judgment-plane.tsx';
import { RunWarnings, warningsOf } from './run-warnings.tsx';
import { StopDetail } from './stop-detail.tsx';
import { isOfKind, StopFilters, type StopKind } from './stop-filters.tsx';
import { StopsTable } from './stops-table.tsx';
import { useStrings } from './strings.ts';
import type { Study } from './study.ts';

/** Every onset on the plane and in the table, beside the selected stop. */
export function StopsView({ study }: { study: Study }): ReactNode {
  const { review, selectedId, select } = study;
  const t = useStrings();
  const { focus } = useShell();
  const [runId, setRunId] = useState(focus.runId ?? null);
  const [kind, setKind] = useState<StopKind | null>(null);
  const [order, setOrder] = useState<string[]>([]);

  const ofRuns = useMemo(
    () => review.events.filter((event) => runId === null || event.runId === runId),
    [review, runId],
  );
  const events = useMemo(() => ofRuns.filter((event) => kind === null || isOfKind(kind, event)), [ofRuns, kind]);
  const shown = useMemo(() => {
    const byId = new Map(events.map((event) => [event.id, event]));
    return order.flatMap((id) => byId.get(id) ?? []);
  }, [events, order]);
  const selected =
    shown.find((event) => event.id === selectedId) ?? shown.find((event) => event.phi !== null) ?? shown.at(0);

  const step = (by: number) => (): void => {
    if (selected) select((shown[shown.indexOf(selected) + by] ?? selected).id);
  };
  useShortcuts({ ArrowDown: step(1), ArrowRight: step(1), ArrowUp: step(-1), ArrowLeft: step(-1) });

  const runs = review.runs.filter((run) => runId === null || run.id === runId);
  // Trailer and steering runs share a project with braking runs, and are no fault there.
  const leadless = runId === null && review.events.length > 0 ? runs.filter((run) => run.leadless) : [];
  if (review.events.length === 0) {
    const warnings = runs.flatMap((run) =>
      warningsOf(run)
        .map(t)
        .map((text) => (text.includes(run.name) ? text : `${run.name}: ${text}`)),
    );
    const addByHand = <Button onClick={() => study.show('editView')}>{t('addByHand')}</Button>;
    const searched = review.runs.some((run) => run.obstacle === null);
    return (
      <NeedsData
        title={t('noBraking')}
        needs={<Warnings warnings={warnings} />}
        actions={searched ? addByHand : undefined}
      />
    );
  }

  function fitShown(): void {
    study.handOver(order);
    study.show('fitView');
  }

  const runPicker = review.runs.length > 1 && (
    <Select
      aria-label={t('run')}
      placeholder={t('allRuns')}
      searchable
      clearable
      clearButtonProps={{ 'aria-label': t('allRuns') }}
      limit={500}
      comboboxProps={{ width: 340, position: 'bottom-start' }}
      w={260}
      data={review.runs.map(({ id, name }) => ({ value: id, label: name }))}
      value={runId}
      onChange={setRunId}
    />
  );
  const leadlessNote = t('leadless', {
    count: leadless.length,
    names: leadless
      .slice(0, 5)
      .map((run) => run.name)
      .join(' · '),
  });
  return (
    <Flex gap={10} flex={1} mih={600}>
      <Stack gap={8} flex={3} miw={0}>
        <Group gap="4px 10px">
          <StopFilters events={ofRuns} chosen={kind} onChoose={setKind} />
          <Note truncate flex={1} title={leadless.length > 0 ? leadlessNote : undefined}>
            {leadless.length > 0 && leadlessNote}
          </Note>
          {/* A single run's warnings are in its stop's detail. */}
          {(runs.length > 1 || !selected) && <RunWarnings runs={runs.filter((run) => !leadless.includes(run))} />}
        </Group>
        <Panel grow>
          <JudgmentPlane events={shown} settings={review.settings} selected={selected?.id} onSelect={select} />
        </Panel>
        <Panel flush h="40%">
          <StopsTable
            events={ofRuns}
            rows={events}
            selected={selected?.id}
            onSelect={select}
            onOrderChange={setOrder}
            actions={
              <>
                {runPicker}
                <PlainButton onClick={fitShown}>{t('fitShown')}</PlainButton>
              </>
            }
          />
        </Panel>
      </Stack>
      <StopDetail event={selected} study={study} />
    </Flex>
  );
}
