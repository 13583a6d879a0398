import { Button, Checkbox, Group, Input, NativeSelect, SegmentedControl, SimpleGrid, Stack } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import { surfaceSchema } from '../../electron/contract/friction-model.ts';
import type { SweepConditions } from '../../electron/contract/friction-records.ts';
import type { FittedSweep } from '../../electron/contract/friction-results.ts';
import { NumberField, Panel, SimulatedBadge, Stat, StatRow, Warnings } from '../components/index.ts';
import { useCommand } from '../data/index.ts';
import { FilterSelect } from './filter-select.tsx';
import { kPa } from './stretch-columns.ts';
import { useStrings } from './strings.ts';
import { FACTOR_UNITS, levelOf, SweepPlots, type Factor } from './sweep-plots.tsx';
import { useSweepStrings } from './sweep-strings.ts';
import { SweepTable } from './sweep-table.tsx';

const FACTORS: Factor[] = ['load', 'pressure'];
const DIGITS = [
  ['B', 2],
  ['C', 3],
  ['D', 3],
  ['E', 3],
  ['Sh', 4],
  ['Sv', 4],
] as const;

function SweepDetail({ sweep }: { sweep: FittedSweep }): ReactNode {
  const t = useStrings();
  const ts = useSweepStrings();
  const update = useCommand('friction.updateSweeps');
  const save = (change: Partial<SweepConditions>): void => void update.run({ ids: [sweep.id], change });
  return (
    <Stack gap="xs">
      <StatRow minWidth={84}>
        {DIGITS.map(([name, digits]) => (
          <Stat key={name} label={name} value={sweep.coefficients[name]} digits={digits} />
        ))}
      </StatRow>
      <SimpleGrid cols={3} spacing={6}>
        <NativeSelect
          label={t('roadState')}
          data={(['unknown', ...surfaceSchema.options] as const).map((value) => ({ value, label: t(value) }))}
          value={sweep.surface ?? 'unknown'}
          onChange={(event) => save({ surface: surfaceSchema.safeParse(event.currentTarget.value).data ?? null })}
        />
        <NumberField
          label={t('load')}
          unit="N"
          min={1}
          max={1e6}
          step={10}
          value={sweep.load}
          onChange={(load) => save({ load })}
          onClear={() => save({ load: null })}
        />
        <NumberField
          label={t('pressure')}
          unit="kPa"
          min={10}
          max={2000}
          step={10}
          value={kPa(sweep.pressure)}
          onChange={(value) => save({ pressure: value * 1000 })}
          onClear={() => save({ pressure: null })}
        />
      </SimpleGrid>
      <Checkbox
        label={ts('use')}
        checked={!sweep.excluded}
        onChange={(event) => save({ excluded: !event.currentTarget.checked })}
      />
    </Stack>
  );
}

function SurfaceQuestion({ sweeps }: { sweeps: FittedSweep[] }): ReactNode {
  const ts = useSweepStrings();
  const update = useCommand('friction.updateSweeps');
  const ids = sweeps.filter(({ surface }) => surface === null).map(({ id }) => id);
  if (ids.length === 0) return null;
  return (
    <Group gap="xs" ml="auto">
      <Warnings warnings={[ts('withoutSurface', { count: ids.length })]} />
      {surfaceSchema.options.map((surface) => (
        <Button key={surface} variant="default" onClick={() => void update.run({ ids, change: { surface } })}>
          {ts(surface === 'dry' ? 'markDry' : 'markWet')}
        </Button>
      ))}
    </Group>
  );
}

export function SweepsView({ sweeps }: { sweeps: FittedSweep[] }): ReactNode {
  const t = useStrings();
  const ts = useSweepStrings();
  const [factor, setFactor] = useState<Factor>('load');
  const [filter, setFilter] = useState({ surface: '', load: '', pressure: '' });
  const [selected, setSelected] = useState<string>();
  const shown = useMemo(
    () =>
      sweeps.filter(
        (sweep) =>
          ['', sweep.surface].includes(filter.surface) &&
          FACTORS.every((name) => ['', levelOf(sweep, name)].includes(filter[name])),
      ),
    [sweeps, filter],
  );
  const chosen = shown.find(({ id }) => id === selected) ?? shown.at(0);

  return (
    <>
      <Group gap={8} align="flex-end">
        <Input.Wrapper label={ts('compareBy')} labelElement="div" display="grid">
          <SegmentedControl
            aria-label={ts('compareBy')}
            data={FACTORS.map((value) => ({ value, label: t(value) }))}
            value={factor}
            onChange={setFactor}
          />
        </Input.Wrapper>
        <FilterSelect
          label={t('roadState')}
          choices={surfaceSchema.options}
          labelOf={(surface) => t(surfaceSchema.parse(surface))}
          value={filter.surface}
          onChange={(surface) => setFilter({ ...filter, surface })}
        />
        {FACTORS.map((name) => (
          <FilterSelect
            key={name}
            label={t(name)}
            choices={sweeps.map((sweep) => levelOf(sweep, name))}
            labelOf={(level) => `${level} ${FACTOR_UNITS[name]}`}
            value={filter[name]}
            onChange={(level) => setFilter({ ...filter, [name]: level })}
          />
        ))}
        <Group h={30}>{sweeps.some(({ simulated }) => simulated) && <SimulatedBadge />}</Group>
        <SurfaceQuestion sweeps={sweeps} />
      </Group>
      <SweepPlots sweeps={shown} factor={factor} chosen={chosen} onSelect={setSelected} />
      <div className="friction-row">
        <Panel flex={1} flush>
          <SweepTable sweeps={shown} selected={chosen?.id} onSelect={setSelected} />
        </Panel>
        {chosen && (
          <Panel w={320} flex="none" title={chosen.name}>
            <SweepDetail key={chosen.id} sweep={chosen} />
          </Panel>
        )}
      </div>
    </>
  );
}
