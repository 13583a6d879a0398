import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Survey, TrailerRun } from '../../electron/contract/friction-results.ts';
import {
  Dropdown,
  EmptyState,
  Panel,
  SimulatedBadge,
  TablePanel,
  useShortcuts,
  Warnings,
} from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { useShell } from '../shell/index.ts';
import { AlongRoad } from './along-road.tsx';
import { SetupButton } from './setup-dialog.tsx';
import { useRoadColumns } from './stretch-columns.ts';
import { StretchCurve } from './stretch-curve.tsx';
import { useStrings } from './strings.ts';
import { TrackMap } from './track-map.tsx';

/** `metres` is a place on the run, so that it outlives a change of the stretch length. */
export interface RoadPick {
  runId?: string;
  metres?: number;
}

const idOf = ({ start }: { start: number }): string => String(start);

function Stretches({
  survey,
  metres,
  onPick,
}: {
  survey: Survey;
  metres?: number;
  onPick: (metres: number) => void;
}): ReactNode {
  const t = useStrings();
  const { run, stretches, settings } = survey;
  const columns = useRoadColumns(settings.slips);
  const chosen =
    stretches.findLast(({ start }) => start <= (metres ?? -1)) ??
    stretches.find(({ peakMu }) => peakMu === run.lowestMu) ??
    stretches[0];
  const select = (id: string): void => onPick(Number(id));
  const step = (by: number) => () => onPick((stretches[stretches.indexOf(chosen) + by] ?? chosen).start);
  useShortcuts({ ArrowDown: step(1), ArrowUp: step(-1) });
  const selected = idOf(chosen);

  return (
    <>
      <div className="friction-row">
        <Panel flex={3}>
          <AlongRoad stretches={stretches} slips={settings.slips} chosen={chosen} onPick={onPick} />
        </Panel>
        <Panel flex={2}>
          <TrackMap stretches={stretches} idOf={idOf} selected={selected} onSelect={select} />
        </Panel>
      </div>
      <div className="friction-row" style={{ flexGrow: 1.3 }}>
        <TablePanel
          room={{ flex: 3 }}
          title={t('stretches')}
          rows={stretches}
          columns={columns}
          rowId={idOf}
          selected={selected}
          onSelect={select}
        />
        <Panel flex={2}>
          <StretchCurve stretch={chosen} slips={settings.slips} roadState={run.roadState} />
        </Panel>
      </div>
    </>
  );
}

export function RoadView({
  runs,
  pick,
  onPick,
}: {
  runs: TrailerRun[];
  pick: RoadPick;
  onPick: (pick: RoadPick) => void;
}): ReactNode {
  const t = useStrings();
  const { goTo } = useShell();
  const run = runs.find(({ runId }) => runId === pick.runId) ?? runs[runs.length - 1];
  const { runId, obstacle, warnings } = run;
  const survey = useCall('friction.survey', { runId });
  const figure = (label: string, value: string): ReactNode => (
    <Text size="sm" c="dimmed">
      {label}{' '}
      <Text span inherit fw={700} c="var(--ink)">
        {value}
      </Text>
    </Text>
  );

  return (
    <>
      <Group gap="md">
        <Dropdown
          aria-label={t('trailerRun')}
          maw={300}
          options={runs.map((one) => ({ id: one.runId, name: one.name }))}
          value={runId}
          onChange={(id) => onPick({ runId: id })}
        />
        <SetupButton run={run} runs={runs} />
        {figure(t('median'), formatNumber(run.medianMu, 2))}
        {figure(t('lowest'), formatNumber(run.lowestMu, 2))}
        {figure(t('sound'), `${run.soundCount} / ${run.stretchCount}`)}
        {figure(t('roadState'), t(run.roadState))}
        {run.date !== null && figure(t('date'), run.date)}
        {run.simulated && <SimulatedBadge />}
      </Group>
      <Warnings warnings={warnings} limit={2} />
      <Loaded result={survey}>
        {(data) =>
          data.stretches.length > 0 ? (
            <Stretches key={runId} survey={data} metres={pick.metres} onPick={(metres) => onPick({ runId, metres })} />
          ) : (
            <EmptyState
              title={t('cannotMeasure')}
              needs={obstacle && t(obstacle)}
              actions={<Button onClick={() => goTo('logs', { runId })}>{t('openInLogs')}</Button>}
            />
          )
        }
      </Loaded>
    </>
  );
}
