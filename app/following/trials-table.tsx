import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { RUN_COLUMNS } from '../../electron/contract/columns.ts';
import { TRIAL_COLUMNS, TRIAL_MEASURES, type TrialRow } from '../../electron/contract/following-columns.ts';
import { DataTable, saveOnly, useColumns, type Column, type DataTableProps } from '../components/index.ts';
import { COLORS } from '../theme/index.ts';
import { useStrings } from './strings.ts';

interface TrialsTableProps extends Omit<DataTableProps<TrialRow>, 'columns'> {
  onShowRun: (runId: string) => void;
}

export function TrialsTable({ onShowRun, ...table }: TrialsTableProps): ReactNode {
  const t = useStrings();
  const run = useColumns(RUN_COLUMNS);
  const c = useColumns(TRIAL_COLUMNS);
  const flag = (row: TrialRow): ReactNode =>
    row.warnings.length > 0 && (
      <IconAlertTriangle size={14} color={COLORS.warning} role="img" title={`${c.warnings.value(row)}`} />
    );
  const columns: Column<TrialRow>[] = [
    { ...run.runName, width: 200 },
    ...saveOnly(run.subjectCode, run.condition),
    c.follower,
    ...saveOnly(c.from, c.to),
    ...TRIAL_MEASURES.map((key) => c[key]),
    { ...c.warnings, width: 56, render: flag },
    ...saveOnly({ ...run.simulated, label: t('data') }),
  ];
  return (
    <DataTable
      {...table}
      columns={columns}
      filterable={table.height === undefined}
      onActivate={(_, row) => onShowRun(row.runId)}
    />
  );
}
