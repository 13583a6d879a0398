import type { ReactNode } from 'react';
import type { PassingDriver } from '../../../electron/contract/passing.ts';
import { PARAMETER_NAMES, PARAMETERS } from '../../../electron/contract/risk-potential.ts';
import { DataTable, type Column, type DataTableProps } from '../../components/index.ts';
import { formatNumber } from '../../i18n/index.ts';
import { isUnusual } from './pass-list.ts';
import { useStrings } from './strings.ts';

type HabitTableProps = Omit<DataTableProps<PassingDriver>, 'columns'>;

/** A row for each driver, with each parameter's mean and standard deviation. */
export function HabitTable(table: HabitTableProps): ReactNode {
  const t = useStrings();
  const columns: Column<PassingDriver>[] = [
    { label: t('driver'), value: ({ name }) => name },
    { label: t('passes'), value: ({ passes }) => passes.length, digits: 0 },
    ...PARAMETER_NAMES.flatMap((name): Column<PassingDriver>[] => {
      const { label, unit, digits } = PARAMETERS[name];
      const names = { name: t(label) };
      const render = ({ habit, passes }: PassingDriver): string => {
        const { mean, standardDeviation, count } = habit[name];
        const deviation = standardDeviation === null ? '' : ` ± ${formatNumber(standardDeviation, digits)}`;
        return `${formatNumber(mean, digits)}${deviation}${count < passes.length ? ` (n = ${count})` : ''}`;
      };
      return [
        {
          label: t('mean', names),
          unit,
          width: 150,
          description: `${t(PARAMETERS[name].means)}\n${t('meanAndDeviation')}`,
          value: ({ habit }) => habit[name].mean,
          render,
        },
        { label: t('deviation', names), unit, saveOnly: true, value: ({ habit }) => habit[name].standardDeviation },
        { label: `${names.name}, n`, saveOnly: true, value: ({ habit }) => habit[name].count },
      ];
    }),
    {
      label: t('unusualCount'),
      value: ({ passes }) => (passes.some(({ unusual }) => unusual) ? passes.filter(isUnusual).length : null),
      digits: 0,
    },
  ];
  return <DataTable {...table} columns={columns} />;
}
