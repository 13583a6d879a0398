import { useMemo, type ReactNode } from 'react';
import type { FittedLine } from '../../../electron/contract/braking-lines.ts';
import { DataTable, Panel, type Column } from '../../components/index.ts';
import { useStrings } from './strings.ts';

type Driver = FittedLine['drivers'][number];
const idOf = ({ subject }: Driver): string => subject ?? '';

export function DriverOffsets({ drivers }: { drivers: Driver[] }): ReactNode {
  const t = useStrings();
  const columns = useMemo(
    (): Column<Driver>[] => [
      { label: t('subject'), value: ({ subject }) => subject ?? t('noSubject') },
      { label: 'n', description: t('onsets'), value: ({ count }) => count, digits: 0 },
      {
        id: 'offset',
        label: t('offset'),
        unit: 'dB',
        description: t('offsetMeans'),
        value: ({ offsetDb }) => offsetDb,
        digits: 2,
        signed: true,
      },
      {
        label: t('gapFactor'),
        unit: t('gapFactorUnit'),
        description: t('gapFactorMeans'),
        value: ({ gapFactor }) => gapFactor,
        digits: 2,
      },
    ],
    [t],
  );
  return (
    <Panel flush w={300} flex="none">
      <DataTable
        title={t('offsets')}
        rows={drivers}
        columns={columns}
        rowId={idOf}
        filterable={false}
        defaultSort={{ column: 'offset', descending: true }}
      />
    </Panel>
  );
}
