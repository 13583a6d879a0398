import { Group, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { isSound } from '../../electron/contract/friction-model.ts';
import type { TrailerRun } from '../../electron/contract/friction-results.ts';
import { runDetailsSchema } from '../../electron/contract/run.ts';
import { OptionalNumberField, SimulatedBadge, TickBox } from '../components/index.ts';
import { FilterSelect } from './filter-select.tsx';
import { kPa, type RowWithRun } from './stretch-columns.ts';
import { useStrings } from './strings.ts';

/** An empty text or a null lets everything pass. */
export const NO_FILTER = {
  roadState: '',
  tyre: '',
  pressure: '',
  dateFrom: '',
  dateTo: '',
  temperatureFrom: null as number | null,
  temperatureTo: null as number | null,
  muBelow: null as number | null,
  soundOnly: false,
};
type Filter = typeof NO_FILTER;

const pressureOf = ({ setup }: TrailerRun): string => String(kPa(setup.pressure) ?? '');

function within<Value extends string | number>(value: Value | null, least: Value | null, most: Value | null): boolean {
  if (value === null) return least === null && most === null;
  return value >= (least ?? value) && value <= (most ?? value);
}

export function passes(row: RowWithRun, filter: Filter): boolean {
  const { run } = row;
  return (
    ['', run.roadState].includes(filter.roadState) &&
    ['', run.setup.tyre].includes(filter.tyre) &&
    ['', pressureOf(run)].includes(filter.pressure) &&
    within(run.date, filter.dateFrom || null, filter.dateTo || null) &&
    within(run.setup.temperature, filter.temperatureFrom, filter.temperatureTo) &&
    within(row.peakMu, null, filter.muBelow) &&
    (!filter.soundOnly || isSound(row))
  );
}

export function DatabaseFilter({
  runs,
  filter,
  onChange,
}: {
  runs: TrailerRun[];
  filter: Filter;
  onChange: (filter: Filter) => void;
}): ReactNode {
  const t = useStrings();
  const change = (part: Partial<Filter>): void => onChange({ ...filter, ...part });
  const select = (
    name: 'roadState' | 'tyre' | 'pressure',
    choices: string[],
    labelOf?: (choice: string) => string,
  ): ReactNode => (
    <FilterSelect
      label={t(name)}
      {...{ choices, labelOf }}
      value={filter[name]}
      onChange={(value) => change({ [name]: value })}
    />
  );
  const date = (name: 'dateFrom' | 'dateTo'): ReactNode => (
    <TextInput
      type="date"
      max="9999-12-31"
      label={t(name)}
      defaultValue={filter[name]}
      onChange={(event) => change({ [name]: event.currentTarget.value })}
    />
  );
  const number = (name: 'temperatureFrom' | 'temperatureTo' | 'muBelow', step: number, unit?: string): ReactNode => (
    <OptionalNumberField
      label={t(name)}
      w={92}
      {...{ step, unit }}
      value={filter[name]}
      onChange={(value) => change({ [name]: value })}
    />
  );
  return (
    <Group gap={8} align="flex-end">
      {select(
        'roadState',
        runs.map((run) => run.roadState),
        (state) => t(runDetailsSchema.shape.roadState.parse(state)),
      )}
      {date('dateFrom')}
      {date('dateTo')}
      {number('temperatureFrom', 1, '°C')}
      {number('temperatureTo', 1, '°C')}
      {select(
        'tyre',
        runs.map((run) => run.setup.tyre),
      )}
      {select('pressure', runs.map(pressureOf), (value) => `${value} kPa`)}
      {number('muBelow', 0.05)}
      <Group gap={8} h={30}>
        <TickBox label={t('soundOnly')} checked={filter.soundOnly} onChange={(on) => change({ soundOnly: on })} />
        {runs.some((run) => run.simulated) && <SimulatedBadge />}
      </Group>
    </Group>
  );
}
