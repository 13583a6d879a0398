import { Flex, Group, MultiSelect, NativeSelect } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import { sampleStandardDeviation } from 'simple-statistics';
import type { FollowingTrial } from '../../electron/contract/following.ts';
import { Distribution } from '../charts/index.ts';
import { DataTable, Panel, SimulatedBadge, Warnings, type Column } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { meanOf, MEASURE_NAMES, MEASURES, trialRows, type MeasureName, type TrialRow } from './measures.ts';
import { useStrings } from './strings.ts';
import { TrialsTable } from './trials-table.tsx';

interface ConditionGroup {
  name: string;
  rows: TrialRow[];
  values: number[];
}

const nameOf = (group: ConditionGroup): string => group.name;

function Comparison({
  trials,
  onShowRun,
}: {
  trials: FollowingTrial[];
  onShowRun: (runId: string) => void;
}): ReactNode {
  const t = useStrings();
  const all = useMemo(() => trialRows(trials), [trials]);
  const conditionOf = (row: TrialRow): string => row.condition || t('noCondition');
  const conditionsOf = (rows: TrialRow[]): string[] => [...new Set(rows.map(conditionOf))];
  const [chosen, setChosen] = useState<string[]>();
  const [measure, setMeasure] = useState<MeasureName>('rmsAcceleration');
  const [selected, setSelected] = useState<string | null>(null);

  const withThirdCar = all.filter((row) => row.hasThirdCar);
  const conditions = chosen ?? conditionsOf(withThirdCar.length > 0 ? withThirdCar : all);
  const groups = conditions.map((name): ConditionGroup => {
    const rows = all.filter((row) => conditionOf(row) === name);
    return { name, rows, values: rows.flatMap((row) => row[measure] ?? []) };
  });
  const rows = groups.flatMap((group) => group.rows);
  const { unit, digits } = MEASURES[measure];
  const columns: Column<ConditionGroup>[] = [
    { label: t('condition'), value: nameOf },
    { label: 'n', value: ({ values }) => values.length },
    { label: t('mean'), unit, digits: digits + 1, value: ({ values }) => meanOf(values) },
    {
      label: t('sd'),
      unit,
      digits: digits + 1,
      value: ({ values }) => (values.length > 1 ? sampleStandardDeviation(values) : null),
    },
  ];
  return (
    <>
      <Group gap="sm" align="flex-end" wrap="nowrap">
        <NativeSelect
          label={t('measure')}
          value={measure}
          onChange={(event) => setMeasure(event.currentTarget.value as MeasureName)}
          data={MEASURE_NAMES.map((value) => ({ value, label: t(value) }))}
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
            title={t('byCondition', { measure: t(measure) })}
            description={t(`${measure}Means`)}
            y={{ label: t(measure), unit, digits }}
            groups={groups.map(({ name, rows }) => ({
              name,
              values: rows.map((row) => ({ id: row.id, label: row.name, value: row[measure] })),
            }))}
            selected={selected}
            onPointClick={setSelected}
          />
        </Panel>
        <Panel flush w={420}>
          <DataTable title={t(measure)} rows={groups} columns={columns} rowId={nameOf} filterable={false} />
        </Panel>
      </Flex>
      <Panel flush h="42%">
        <TrialsTable title={t('trials')} {...{ rows, selected, onShowRun }} onSelect={setSelected} />
      </Panel>
    </>
  );
}

export function CompareView({ onShowRun }: { onShowRun: (runId: string) => void }): ReactNode {
  const result = useCall('following.trials', {});
  return <Loaded result={result}>{({ trials }) => <Comparison trials={trials} onShowRun={onShowRun} />}</Loaded>;
}
