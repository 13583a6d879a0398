import { Group, Input, SimpleGrid, Stack } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import { surfaceSchema } from '../../electron/contract/friction-model.ts';
import type { SweepConditions } from '../../electron/contract/friction-records.ts';
import type { FittedSweep } from '../../electron/contract/friction-results.ts';
import {
  Dropdown,
  OptionalNumberField,
  Panel,
  PlainButton,
  Segments,
  SimulatedBadge,
  Stat,
  StatRow,
  TickBox,
  Warnings,
} from '../components/index.ts';
import { useCommand } from '../data/index.ts';
import { FilterSelect } from './filter-select.tsx';
import { PRESSURE_FIELD } from './stretch-columns.ts';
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
  const t = useSweepStrings();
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
        <Dropdown
          label={t('roadState')}
          options={['unknown', ...surfaceSchema.options]}
          labelOf={t}
          value={sweep.surface ?? 'unknown'}
          onChange={(surface) => save({ surface: surface === 'unknown' ? null : surface })}
        />
        <OptionalNumberField
          label={t('load')}
          unit="N"
          min={1}
          max={1e6}
          step={10}
          value={sweep.load}
          onChange={(load) => save({ load })}
        />
        <OptionalNumberField
          {...PRESSURE_FIELD}
          step={10}
          value={sweep.pressure}
          onChange={(pressure) => save({ pressure })}
        />
      </SimpleGrid>
      <TickBox label={t('use')} checked={!sweep.excluded} onChange={(on) => save({ excluded: !on })} />
    </Stack>
  );
}

function SurfaceQuestion({ sweeps }: { sweeps: FittedSweep[] }): ReactNode {
  const t = useSweepStrings();
  const update = useCommand('friction.updateSweeps');
  const ids = sweeps.filter(({ surface }) => surface === null).map(({ id }) => id);
  if (ids.length === 0) return null;
  return (
    <Group gap="xs" ml="auto">
      <Warnings warnings={[t('withoutSurface', { count: ids.length })]} />
      {surfaceSchema.options.map((surface) => (
        <PlainButton key={surface} onClick={() => void update.run({ ids, change: { surface } })}>
          {t(surface === 'dry' ? 'markDry' : 'markWet')}
        </PlainButton>
      ))}
    </Group>
  );
}

export function SweepsView({ sweeps }: { sweeps: FittedSweep[] }): ReactNode {
  const t = useSweepStrings();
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
        <Input.Wrapper label={t('compareBy')} labelElement="div" display="grid">
          <Segments label={t('compareBy')} options={FACTORS} labelOf={t} value={factor} onChange={setFactor} />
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
