import { useMemo, useState, type ReactNode } from 'react';
import { isSound } from '../../electron/contract/friction-model.ts';
import type { TrailerRun } from '../../electron/contract/friction-results.ts';
import { groupBy } from '../../electron/contract/group-by.ts';
import { summarise, summaryColumns, type Summary } from '../../electron/contract/summary.ts';
import { Distribution } from '../charts/index.ts';
import { Panel, Segments, TablePanel, useColumns, type Column } from '../components/index.ts';
import { seriesColor } from '../theme/index.ts';
import type { RowWithRun } from './stretch-columns.ts';
import { useStrings } from './strings.ts';

const GROUPINGS = ['byDay', 'byState', 'run'] as const;
export const STATE_COLORS = { wet: 0, dry: 1, snow: 2, ice: 3, unknown: 4 };

type RowGroup = Summary & { id: string; name: string; color: string; values: number[] };

const SUMMARY = summaryColumns({ digits: 2 });

/** Days are parted by road state too, as a day's dry and wet laps have no median in common. */
export function DatabaseComparison({ rows }: { rows: RowWithRun[] }): ReactNode {
  const t = useStrings();
  const [grouping, setGrouping] = useState<(typeof GROUPINGS)[number]>('byDay');
  const groups = useMemo(() => {
    const nameOf = ({ name, date, roadState }: TrailerRun): string => {
      const day = [date ?? t('noDate'), ...(roadState === 'unknown' ? [] : [t(roadState)])].join(' · ');
      return { run: name, byState: t(roadState), byDay: day }[grouping];
    };
    const idOf = ({ run }: RowWithRun): string => (grouping === 'run' ? run.runId : nameOf(run));
    const found = groupBy(rows.filter(isSound), idOf).map((alike): RowGroup => {
      const [{ run }, values] = [alike[0], alike.map(({ peakMu }) => peakMu)];
      return {
        id: idOf(alike[0]),
        name: nameOf(run),
        color: seriesColor(STATE_COLORS[run.roadState]),
        values,
        ...summarise(values),
      };
    });
    return found.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  }, [rows, grouping, t]);
  const { count, median, least } = useColumns(SUMMARY);
  const columns: Column<RowGroup>[] = [{ label: t('group'), value: ({ name }) => name }, count, median, least];

  return (
    <>
      <Panel flex={5.8}>
        <Distribution
          title={t('compare')}
          empty={t('noMatch')}
          y={{ label: t('peakMu'), digits: 3 }}
          groups={groups}
          actions={
            <Segments label={t('compareBy')} options={GROUPINGS} labelOf={t} value={grouping} onChange={setGrouping} />
          }
        />
      </Panel>
      <TablePanel
        room={{ flex: 3.4 }}
        title={t('groups')}
        rows={groups}
        columns={columns}
        filterable={false}
        empty={t('noMatch')}
      />
    </>
  );
}
