import type { ReactNode } from 'react';
import { STOP_COLUMNS } from '../../electron/contract/braking-columns.ts';
import { through } from '../../electron/contract/columns.ts';
import type { RatingRow } from '../../electron/contract/rating-results.ts';
import { RATING_COLUMNS } from '../../electron/contract/ratings-columns.ts';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { stopSummary, verdictLabel } from '../../electron/contract/stop-marks.ts';
import { isIncident } from '../../electron/contract/verdict-counts.ts';
import {
  DataTable,
  IncidentBadge,
  useColumns,
  VerdictBadge,
  type Column,
  type DataTableProps,
} from '../components/index.ts';
import { useShell } from '../shell/index.ts';
import { selectTrial } from './desk.ts';
import { NeedsLinkBadge } from './needs-link-badge.tsx';
import { useResultStrings } from './result-strings.ts';

interface RatingsTableProps extends Omit<DataTableProps<RatingRow>, 'title' | 'columns'> {
  sheet: RatingSheet;
}

const COLUMNS = { ...through(STOP_COLUMNS, ({ event }: RatingRow) => event), ...RATING_COLUMNS };

/** Trials with their answers and what was measured. Activating one opens it for entry. */
export function RatingsTable({ sheet, rows, ...table }: RatingsTableProps): ReactNode {
  const t = useResultStrings();
  const c = useColumns(COLUMNS);
  const { goTo } = useShell();
  const questions = new Map(
    rows.flatMap(({ answers }) => answers.map(({ key, question }) => [key, question] as const)),
  );

  const columns: Column<RatingRow>[] = [
    { ...c.subjectCode, width: 88 },
    { ...c.subjectName, personal: true, saveOnly: true },
    ...[c.trial, { ...c.deltaC, width: 56 }, c.condition],
    ...[...questions].map(([key, question]): Column<RatingRow> => ({
      id: `?${key}`,
      label: t(question),
      value({ answers }) {
        const answer = answers.find((one) => one.key === key);
        return answer && (typeof answer.value === 'number' ? answer.value : t(answer.label));
      },
    })),
    c.phi,
    c.peakDeceleration,
    {
      label: t('verdict'),
      width: 124,
      value: ({ link, event }) => (event ? verdictLabel(t, event) : link && t('needsLink')),
      render: ({ link, event }) =>
        event ? (
          <span title={stopSummary(t, event)}>
            <VerdictBadge of={event} />
          </span>
        ) : (
          link && <NeedsLinkBadge />
        ),
    },
    {
      ...c.outcome,
      render: ({ event }) => event && <IncidentBadge outcome={event.outcome} />,
      saveOnly: !rows.some(({ event }) => event && isIncident(event.outcome)),
    },
    { label: t('comment'), value: (row) => row.comment },
  ];
  function open(row: RatingRow): void {
    selectTrial(sheet, row);
    goTo('ratings');
  }
  return (
    <DataTable
      {...table}
      title={t('trials')}
      rows={rows}
      columns={columns}
      empty={t('noRatings')}
      onActivate={(_, row) => open(row)}
    />
  );
}
