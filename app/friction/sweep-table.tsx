import { Button, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { SWEEP_COLUMNS } from '../../electron/contract/friction-columns.ts';
import type { FittedSweep } from '../../electron/contract/friction-results.ts';
import { DataTable, PopoverButton, saveOnly, useColumns, type DataTableProps } from '../components/index.ts';
import { useCommand } from '../data/index.ts';
import { useSweepStrings } from './sweep-strings.ts';

function RemoveButton({ ids }: { ids: string[] }): ReactNode {
  const t = useSweepStrings();
  const remove = useCommand('friction.removeSweeps');
  const label = t('remove', { count: ids.length });
  return (
    <PopoverButton label={`${label}…`} width={280}>
      <Stack gap="xs">
        <Text size="sm">{t('confirmRemove')}</Text>
        <Button color="red" onClick={() => void remove.run({ ids })}>
          {label}
        </Button>
      </Stack>
    </PopoverButton>
  );
}

type SweepTableProps = Pick<DataTableProps<FittedSweep>, 'selected' | 'onSelect'> & { sweeps: FittedSweep[] };

export function SweepTable({ sweeps, selected, onSelect }: SweepTableProps): ReactNode {
  const t = useSweepStrings();
  const [ticked, setTicked] = useState<string[]>([]);
  const checked = ticked.filter((id) => sweeps.some((sweep) => sweep.id === id));
  const c = useColumns(SWEEP_COLUMNS);
  const columns = [
    c.name,
    ...saveOnly(c.file),
    ...[c.surface, c.load, c.pressure, c.peakMu, c.peakSlip, c.lockMu],
    ...saveOnly(c.B, c.C, c.D, c.E, c.Sh, c.Sv),
    c.misfit,
    c.unused,
    ...saveOnly({ ...c.simulated, value: ({ simulated }) => Number(simulated) }),
  ];
  return (
    <DataTable
      title={t('sweeps')}
      rows={sweeps}
      {...{ columns, selected, onSelect, checked }}
      onCheckedChange={setTicked}
      actions={checked.length > 0 && <RemoveButton ids={checked} />}
    />
  );
}
