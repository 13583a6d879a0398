import { Button, Divider, Flex, Group, Stack, Text } from '@mantine/core';
import { IconZoomInArea } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { eventId, SAME_STOP_WITHIN, type BrakeEvent } from '../../../electron/contract/brake-event.ts';
import { isIncident } from '../../../electron/contract/verdict-counts.ts';
import type { Range } from '../../charts/index.ts';
import {
  IconButton,
  NumberField,
  OptionalNumberField,
  Panel,
  StopBadges,
  TablePanel,
  Warnings,
  type Column,
} from '../../components/index.ts';
import { Loaded, useCall } from '../../data/index.ts';
import { formatNumber } from '../../i18n/index.ts';
import type { Study } from '../study.ts';
import { useStopColumns } from '../use-stop-columns.tsx';
import { VerdictSentence } from '../verdict-sentence.tsx';
import { LooseEdits } from './loose-edits.tsx';
import { OnsetButtons } from './onset-buttons.tsx';
import { RunTimeline } from './run-timeline.tsx';
import { useStrings } from './strings.ts';
import { toMilliseconds } from './use-onset-edits.ts';

interface CarEditorProps {
  study: Study;
  runId: string;
  follower: number;
  pickers: ReactNode;
}

/** Shown around a stop that is zoomed to, in s. */
const MARGIN = 6;

export function CarEditor({ study, runId, follower, pickers }: CarEditorProps): ReactNode {
  const t = useStrings();
  const shared = useStopColumns();
  const { review, edits } = study;
  const car = `${runId} ${follower}`;
  const fresh = { car, range: null as Range | null, mark: null as number | null };
  const [state, setState] = useState(fresh);
  const { range, mark } = state.car === car ? state : fresh;
  const update = (changed: Partial<typeof fresh>): void =>
    setState((old) => ({ ...(old.car === car ? old : fresh), ...changed }));
  const timeline = useCall('braking.timeline', { runId, follower, range: range && [...range] }, { keepPrevious: true });
  const { start = 0, end = 0 } = timeline.data ?? {};

  const events = review.events.filter((event) => event.runId === runId && event.follower === follower);
  const selected = events.find((event) => event.id === study.selectedId);
  const stopAt = (time: number, reach: number): BrakeEvent | undefined =>
    events.find((event) => !event.excluded && event.time - reach <= time && time <= event.endTime);
  const inTheWay = mark === null ? undefined : stopAt(mark, SAME_STOP_WITHIN);
  const around = (event: BrakeEvent): Range => [
    Math.max(start, event.time - MARGIN),
    Math.min(end, event.endTime + MARGIN),
  ];

  function click(time: number): void {
    const stop = stopAt(time, 0) ?? events.find((event) => event.time <= time && time <= event.endTime);
    if (stop) study.select(stop.id);
    update({ mark: stop && !stop.excluded ? null : toMilliseconds(time) });
  }

  function add(time: number): void {
    edits.add({ runId, follower, time });
    study.select(eventId({ runId, follower, time }));
    update({ mark: null });
  }

  const columns: Column<BrakeEvent>[] = [
    shared.time,
    shared.verdict,
    shared.certainty,
    { ...shared.outcome, saveOnly: !events.some(({ outcome }) => isIncident(outcome)) },
    shared.phi,
    shared.source,
  ];
  const timeField = { unit: 's', min: start, max: end, step: 0.05, digits: 2, flex: 1 };

  return (
    <Flex gap={10} flex={1} mih={520}>
      <Panel grow>
        <Loaded result={timeline}>
          {(data) => (
            <RunTimeline
              {...{ events, selected, mark, range }}
              timeline={data}
              onRangeChange={(next) => update({ range: next })}
              onPlotClick={click}
              onMove={edits.move}
              actions={
                <IconButton
                  label={t('zoomToStop')}
                  icon={IconZoomInArea}
                  disabled={!selected}
                  onClick={() => selected && update({ range: around(selected) })}
                />
              }
            />
          )}
        </Loaded>
      </Panel>
      <Stack gap={10} w={384} flex="none">
        <Panel>
          {pickers}
          <Group gap={6} align="flex-end" wrap="nowrap">
            <OptionalNumberField
              {...timeField}
              label={t('newOnsetAt')}
              disabled={!timeline.data}
              value={mark}
              onChange={(time) => update({ mark: time })}
            />
            <Button disabled={mark === null || inTheWay !== undefined} onClick={() => mark !== null && add(mark)}>
              {t('add')}
            </Button>
          </Group>
          {inTheWay && <Warnings warnings={[t('partOfStop', { time: formatNumber(inTheWay.time, 2) })]} />}
          <Divider />
          {selected && (
            <Group gap={6} align="flex-end" wrap="nowrap">
              <NumberField
                {...timeField}
                label={t('onsetAt')}
                value={selected.time}
                onChange={(time) => edits.move(selected, time)}
              />
              <OnsetButtons event={selected} edits={edits} />
            </Group>
          )}
          {selected && <StopBadges event={selected} />}
          <Text size="sm" c={selected ? undefined : 'dimmed'} aria-live="polite">
            {selected ? <VerdictSentence event={selected} /> : t('noneSelected')}
          </Text>
          {selected && <Warnings key={selected.id} warnings={selected.cautions} limit={1} />}
        </Panel>
        <LooseEdits study={study} />
        <TablePanel
          title={t('stopsOfRun')}
          rows={events}
          columns={columns}
          filterable={false}
          empty={t('noneFound')}
          selected={selected?.id}
          onSelect={(id, event) => {
            study.select(id);
            if (range) update({ range: around(event) });
          }}
          onActivate={(_, event) => update({ range: around(event) })}
        />
      </Stack>
    </Flex>
  );
}
