import { Flex, Group, MultiSelect } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import { numberIn, shownColumns } from '../../electron/contract/columns.ts';
import { TRIAL_COLUMNS, TRIAL_MEASURES, trialRows, type TrialRow } from '../../electron/contract/following-columns.ts';
import type { FollowingTrial } from '../../electron/contract/following.ts';
import { summarise, summaryColumns, type Summary } from '../../electron/contract/summary.ts';
import { Distribution } from '../charts/index.ts';
import { Dropdown, Panel, SimulatedBadge, TablePanel, useColumns, Warnings, type Column } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { useStrings } from './strings.ts';
import { TrialsTable } from './trials-table.tsx';

type ConditionGroup = Summary & { name: string; rows: TrialRow[] };
type MeasureName = (typeof TRIAL_MEASURES)[number];

const nameOf = (group: ConditionGroup): string => group.name;

interface CompareProps {
  onShowRun: (runId: string) => void;
}

function Comparison({ trials, onShowRun }: CompareProps & { trials: FollowingTrial[] }): ReactNode {
  const t = useStrings();
  const all = useMemo(() => trialRows(trials), [trials]);
  const conditionOf = (row: TrialRow): string => row.condition || t('noCondition');
  const conditionsOf = (rows: TrialRow[]): string[] => [...new Set(rows.map(conditionOf))];
  const [chosen, setChosen] = useState<string[]>();
  const [measure, setMeasure] = useState<MeasureName>('rmsAcceleration');
  const [selected, setSelected] = useState<string | null>(null);

  const c = useColumns(TRIAL_COLUMNS);
  const { label, unit, digits = 0, description } = c[measure];
  const valueOf = (row: TrialRow): number | null => numberIn(c[measure], row);
  const withThirdCar = all.filter((row) => row.hasThirdCar);
  const conditions = chosen ?? conditionsOf(withThirdCar.length > 0 ? withThirdCar : all);
  const groups = conditions.map((name): ConditionGroup => {
    const rows = all.filter((row) => conditionOf(row) === name);
    return { name, rows, ...summarise(rows.map(valueOf)) };
  });
  const rows = groups.flatMap((group) => group.rows);
  const { count, mean, sd } = shownColumns(summaryColumns({ unit, digits: digits + 1 }), t);
  const columns: Column<ConditionGroup>[] = [{ label: t('condition'), value: nameOf }, count, mean, sd];
  return (
    <>
      <Group gap="sm" align="flex-end" wrap="nowrap">
        <Dropdown
          label={t('measure')}
          options={TRIAL_MEASURES}
          labelOf={(key) => c[key].label}
          value={measure}
          onChange={setMeasure}
        />
        <MultiSelect
          label={t('conditions')}
          flex={1}
          data={conditionsOf(all)}
          value={conditions}
          onChange={setChosen}
        />
        {rows.some((row) => row.simulated) && <SimulatedBadge />}
      </Group>
      <Warnings warnings={trials.flatMap((trial) => trial.obstacle ?? [])} limit={1} />
      <Flex gap={10} flex={1} mih={260}>
        <Panel grow>
          <Distribution
            title={t('byCondition', { measure: label })}
            description={description}
            y={{ label, unit, digits }}
            groups={groups.map(({ name, rows }) => ({
              name,
              values: rows.map((row) => ({ id: row.id, label: row.name, value: valueOf(row) })),
            }))}
            selected={selected}
            onPointClick={setSelected}
          />
        </Panel>
        <TablePanel room={{ w: 420 }} title={label} rows={groups} columns={columns} rowId={nameOf} filterable={false} />
      </Flex>
      <Panel flush h="42%">
        <TrialsTable title={t('trials')} {...{ rows, selected, onShowRun }} onSelect={setSelected} />
      </Panel>
    </>
  );
}

export function CompareView({ onShowRun }: CompareProps): ReactNode {
  const result = useCall('following.trials', {});
  return <Loaded result={result}>{({ trials }) => <Comparison trials={trials} onShowRun={onShowRun} />}</Loaded>;
}
