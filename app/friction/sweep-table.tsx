import { Button, Popover, Stack, Text } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import type { FittedSweep } from '../../electron/contract/friction-results.ts';
import { DataTable, type Column } from '../components/index.ts';
import { useCommand } from '../data/index.ts';
import { kPa, percent } from './stretch-columns.ts';
import { useStrings } from './strings.ts';
import { useSweepStrings } from './sweep-strings.ts';

const idOf = ({ id }: FittedSweep): string => id;

function RemoveButton({ ids }: { ids: string[] }): ReactNode {
  const ts = useSweepStrings();
  const remove = useCommand('friction.removeSweeps');
  const label = ts('remove', { count: ids.length });
  return (
    <Popover width={280} shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button variant="default" size="compact-xs">
          {label}…
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <Stack gap="xs">
          <Text size="sm">{ts('confirmRemove')}</Text>
          <Button color="red" onClick={() => void remove.run({ ids })}>
            {label}
          </Button>
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}

export function SweepTable({
  sweeps,
  selected,
  onSelect,
}: {
  sweeps: FittedSweep[];
  selected?: string;
  onSelect: (id: string) => void;
}): ReactNode {
  const t = useStrings();
  const ts = useSweepStrings();
  const [ticked, setTicked] = useState<string[]>([]);
  const checked = ticked.filter((id) => sweeps.some((sweep) => sweep.id === id));
  const columns = useMemo(
    (): Column<FittedSweep>[] => [
      { label: ts('sweep'), value: ({ name }) => name },
      { label: ts('file'), value: ({ file }) => file, saveOnly: true },
      { label: t('roadState'), value: ({ surface }) => t(surface ?? 'unknown') },
      { label: t('load'), unit: 'N', value: ({ load }) => load, digits: 0 },
      { label: t('pressure'), unit: 'kPa', value: ({ pressure }) => kPa(pressure), digits: 0 },
      { label: t('peakMu'), value: ({ peakMu }) => peakMu, digits: 3 },
      {
        label: t('peakSlip'),
        unit: '%',
        description: t('peakSlipMeans'),
        value: ({ peakSlip }) => percent(peakSlip),
        digits: 1,
      },
      { label: ts('lockMu'), description: ts('lockMuMeans'), value: ({ lockMu }) => lockMu, digits: 3 },
      ...(['B', 'C', 'D', 'E', 'Sh', 'Sv'] as const).map((label) => ({
        label,
        value: ({ coefficients }: FittedSweep) => coefficients[label],
        saveOnly: true,
      })),
      {
        label: ts('misfit'),
        unit: '%',
        description: ts('misfitMeans'),
        value: ({ misfit }) => percent(misfit),
        digits: 1,
      },
      { label: ts('unused'), description: ts('unusedMeans'), value: ({ unused }) => (unused ? ts(unused) : '') },
      { label: t('simulated'), value: ({ simulated }) => Number(simulated), saveOnly: true },
    ],
    [t, ts],
  );
  return (
    <DataTable
      title={ts('sweeps')}
      rows={sweeps}
      rowId={idOf}
      {...{ columns, selected, onSelect, checked }}
      onCheckedChange={setTicked}
      actions={checked.length > 0 && <RemoveButton ids={checked} />}
    />
  );
}
