import { Flex } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { numberIn, through } from '../../electron/contract/columns.ts';
import { MANOEUVRE_COLUMNS } from '../../electron/contract/steering-columns.ts';
import type { EmergencyStop, Identification, LaneChange } from '../../electron/contract/steering-results.ts';
import {
  Dropdown,
  Note,
  Panel,
  saveOnly,
  SimulatedBadge,
  TablePanel,
  useColumns,
  type Column,
} from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { formatNumber, kmh } from '../i18n/index.ts';
import { NeedsData, useShell } from '../shell/index.ts';
import { LaneChangeDetail, StopDetail } from './manoeuvre-detail.tsx';
import { useStrings } from './strings.ts';

type IdentifiedRun = Identification['runs'][number];

interface Row {
  id: string;
  run: IdentifiedRun;
  found: LaneChange | EmergencyStop;
}

const COLUMNS = through(MANOEUVRE_COLUMNS, ({ found }: Row) => found);

function useManoeuvreColumns(): Column<Row>[] {
  const t = useStrings();
  const c = useColumns(COLUMNS);
  const estimates = (['previewTime', 'deadTime', 'lag'] as const).flatMap((key): Column<Row>[] => {
    const why = c[`${key}Reason`];
    const render = (row: Row): ReactNode =>
      key in row.found && <span title={`${why.value(row) ?? ''}`}>{formatNumber(numberIn(c[key], row), 2)}</span>;
    return [{ ...c[key], render }, ...saveOnly(c[`${key}Uncertainty`], why)];
  });
  const run: Column<Row> = { label: t('run'), width: 130, value: (row) => row.run.name };
  return [run, ...saveOnly(c.follower), c.kind, c.time, ...saveOnly(c.speed), ...estimates, ...saveOnly(c.explained)];
}

/** Why one chosen run gave no lane change, or no stop. */
function EmptyRuns({ runs }: { runs: IdentifiedRun[] }): ReactNode {
  const t = useStrings();
  const { focus } = useShell();
  const [id, setId] = useState(focus.runId);
  const run = runs.find((one) => one.id === id) ?? runs.at(-1);
  if (!run) return null;
  return (
    <Panel>
      <Dropdown label={`${t('emptyRuns')} (${runs.length})`} options={runs} value={run.id} onChange={setId} />
      {[run.noLaneChange, run.noStop].map((reason, index) => reason && <Note key={index}>{t(reason)}</Note>)}
    </Panel>
  );
}

function Manoeuvres({ result }: { result: Identification }): ReactNode {
  const t = useStrings();
  const { focus } = useShell();
  const columns = useManoeuvreColumns();
  const [selectedId, setSelectedId] = useState<string>();
  const all = [...result.laneChanges, ...result.stops].sort((a, b) => a.time - b.time);
  // Runs that were driven for this come before those that merely hold a hard stop.
  const rank = ({ id, noLaneChange }: IdentifiedRun): number =>
    Number(noLaneChange !== null && !result.stops.some((stop) => stop.runId === id && stop.cue));
  const rows = [...result.runs]
    .sort((a, b) => rank(a) - rank(b))
    .flatMap((run) => all.filter((found) => found.runId === run.id).map((found) => ({ id: found.id, run, found })));
  const emptyRuns = result.runs.filter((run) => run.noLaneChange && run.noStop);
  const selected =
    rows.find((row) => row.id === selectedId) ??
    rows.find(({ run }) => run.id === focus.runId || run.subjectId === focus.subjectId) ??
    rows.at(0);

  if (!selected) {
    return (
      <>
        <NeedsData title={t('noManoeuvres')} needs={t('manoeuvresNeed')} />
        <EmptyRuns runs={emptyRuns} />
      </>
    );
  }
  const { run, found } = selected;
  const detail = {
    title: `${run.name} · ${formatNumber(found.time, 1)} s · ${formatNumber(kmh(found.speed), 0)} km/h`,
    badge: run.simulated && <SimulatedBadge />,
    warnings: run.warnings,
  };
  return (
    <Flex gap={10} flex={1} mih={660}>
      <Flex direction="column" gap={10} w={520} flex="none">
        <TablePanel title={t('manoeuvres')} {...{ rows, columns }} selected={selected.id} onSelect={setSelectedId} />
        <EmptyRuns runs={emptyRuns} />
      </Flex>
      <Flex key={selected.id} direction="column" gap={10} flex={1} miw={0} pos="relative">
        {'lag' in found ? (
          <StopDetail {...detail} stop={found} />
        ) : (
          <LaneChangeDetail {...detail} change={found} vehicle={result.setup.vehicle} />
        )}
      </Flex>
    </Flex>
  );
}

export function LoggedView(): ReactNode {
  const identification = useCall('steering.identify', {});
  return <Loaded result={identification}>{(result) => <Manoeuvres result={result} />}</Loaded>;
}
