import type { ReactNode } from 'react';
import type { RatingRow } from '../../electron/contract/rating-results.ts';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import {
  DataTable,
  IncidentBadge,
  isIncident,
  useOutcomeLabel,
  useStopSummary,
  useVerdictLabel,
  VerdictBadge,
  type Column,
} from '../components/index.ts';
import { useWording } from '../i18n/index.ts';
import { useShell } from '../shell/index.ts';
import { selectTrial } from './desk.ts';
import { NeedsLinkBadge } from './needs-link-badge.tsx';
import { useResultStrings } from './result-strings.ts';
import { useStrings } from './strings.ts';

interface RatingsTableProps {
  sheet: RatingSheet;
  rows: readonly RatingRow[];
  height: number | 'fit';
  selected?: string | null;
  onSelect?: (id: string) => void;
}

/** Trials with their answers and what was measured. Activating one opens it for entry. */
export function RatingsTable({ sheet, rows, ...table }: RatingsTableProps): ReactNode {
  const t = useResultStrings();
  const common = useStrings();
  const say = useWording();
  const verdictLabel = useVerdictLabel();
  const outcomeLabel = useOutcomeLabel();
  const summaryOf = useStopSummary();
  const { goTo } = useShell();
  const questions = new Map(
    rows.flatMap(({ answers }) => answers.map(({ key, question }) => [key, question] as const)),
  );

  const columns: Column<RatingRow>[] = [
    { label: common('subject'), value: (row) => row.subjectCode, width: 88 },
    { label: t('name'), value: (row) => row.subjectName, personal: true, saveOnly: true },
    { label: common('trial'), value: (row) => row.trial },
    { label: 'Δc', unit: 'dB', value: (row) => row.deltaC, signed: true, width: 56 },
    { label: common('condition'), value: (row) => row.condition },
    ...[...questions].map(([key, question]): Column<RatingRow> => ({
      id: `?${key}`,
      label: say(question),
      value({ answers }) {
        const answer = answers.find((one) => one.key === key);
        return answer && (typeof answer.value === 'number' ? answer.value : say(answer.label));
      },
    })),
    { label: 'φ', unit: 'dB', description: t('phiMeans'), value: (row) => row.event?.phi, digits: 2, signed: true },
    { label: t('peak'), unit: 'm/s²', value: (row) => row.event?.peakDeceleration, digits: 2 },
    {
      label: t('verdict'),
      width: 124,
      value: ({ link, event }) => (event ? verdictLabel(event) : link && common('needsLink')),
      render: ({ link, event }) =>
        event ? (
          <span title={summaryOf(event)}>
            <VerdictBadge of={event} />
          </span>
        ) : (
          link && <NeedsLinkBadge />
        ),
    },
    {
      label: t('outcome'),
      value: ({ event }) => event && outcomeLabel(event.outcome),
      render: ({ event }) => event && <IncidentBadge outcome={event.outcome} />,
      saveOnly: !rows.some(({ event }) => event && isIncident(event.outcome)),
    },
    { label: common('comment'), value: (row) => row.comment },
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
      rowId={({ id }) => id}
      empty={t('noRatings')}
      onActivate={(_, row) => open(row)}
    />
  );
}
