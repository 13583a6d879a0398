import type { ReactNode } from 'react';
import type { FittedLine } from '../../../electron/contract/braking-lines.ts';
import { columnsOf } from '../../../electron/contract/columns.ts';
import { words } from '../../../electron/contract/wording.ts';
import { TablePanel, useColumns, type Column } from '../../components/index.ts';
import { useStrings } from './strings.ts';

type Driver = FittedLine['drivers'][number];
const idOf = ({ subject }: Driver): string => subject ?? '';

const OFFSETS = columnsOf<Driver>()({
  offsetDb: {
    label: words('Offset', 'オフセット'),
    means: words(
      'The driver’s mean φ: positive is later than the line.',
      'そのドライバーの φ の平均。正は判定線より遅い開始です。',
    ),
    unit: 'dB',
    digits: 2,
    signed: true,
  },
  gapFactor: {
    label: words('Gap', '車間距離'),
    means: words('The driver’s gap over the line’s, at any speeds.', '同じ速度での、判定線の車間距離に対する比。'),
    digits: 2,
  },
});

export function DriverOffsets({ drivers }: { drivers: Driver[] }): ReactNode {
  const t = useStrings();
  const { offsetDb, gapFactor } = useColumns(OFFSETS);
  const columns: Column<Driver>[] = [
    { label: t('subject'), value: ({ subject }) => subject ?? t('noSubject') },
    { label: 'n', description: t('onsets'), value: ({ count }) => count, digits: 0 },
    { ...offsetDb, id: 'offset' },
    { ...gapFactor, unit: t('gapFactorUnit') },
  ];
  return (
    <TablePanel
      room={{ w: 300 }}
      title={t('offsets')}
      rows={drivers}
      columns={columns}
      rowId={idOf}
      filterable={false}
      defaultSort={{ column: 'offset', descending: true }}
    />
  );
}
