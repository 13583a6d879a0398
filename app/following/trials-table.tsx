import { IconAlertTriangle } from '@tabler/icons-react';
import { useMemo, type ReactNode } from 'react';
import { DataTable, type Column } from '../components/index.ts';
import { useWording } from '../i18n/index.ts';
import { COLORS } from '../theme/index.ts';
import { MEASURE_NAMES, MEASURES, type TrialRow } from './measures.ts';
import { useStrings } from './strings.ts';

interface TrialsTableProps {
  title: string;
  rows: TrialRow[];
  height?: 'fit';
  selected?: string | null;
  onSelect?: (id: string) => void;
  onShowRun: (runId: string) => void;
}

const idOf = (row: TrialRow): string => row.id;

export function TrialsTable({ onShowRun, ...table }: TrialsTableProps): ReactNode {
  const t = useStrings();
  const say = useWording();
  const columns = useMemo((): Column<TrialRow>[] => {
    const notes = (row: TrialRow): string => row.warnings.map(say).join(' ');
    return [
      { label: t('run'), value: (row) => row.name, width: 200 },
      { label: t('subject'), value: (row) => row.subjectCode, saveOnly: true },
      { label: t('condition'), value: (row) => row.condition, saveOnly: true },
      { label: t('car'), value: (row) => row.follower },
      { label: t('from'), unit: 's', value: (row) => row.interval.from, saveOnly: true },
      { label: t('to'), unit: 's', value: (row) => row.interval.to, saveOnly: true },
      ...MEASURE_NAMES.map((name) => ({
        label: t(name),
        description: t(`${name}Means`),
        ...MEASURES[name],
        value: (row: TrialRow) => row[name],
      })),
      {
        label: t('flags'),
        width: 56,
        value: notes,
        render: (row) =>
          row.warnings.length > 0 && (
            <IconAlertTriangle size={14} color={COLORS.warning} role="img" title={notes(row)} />
          ),
      },
      { label: t('data'), value: (row) => (row.simulated ? t('simulated') : ''), saveOnly: true },
    ];
  }, [t, say]);
  return (
    <DataTable
      {...table}
      columns={columns}
      rowId={idOf}
      filterable={table.height === undefined}
      onActivate={(_, row) => onShowRun(row.runId)}
    />
  );
}
