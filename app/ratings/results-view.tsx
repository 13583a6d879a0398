import { Group } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { RatingResults } from '../../electron/contract/rating-results.ts';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { isUnsure } from '../../electron/contract/verdict-counts.ts';
import { Note, Panel, Segments, SimulatedBadge } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { NeedsData } from '../shell/index.ts';
import { NeedsLinkBadge } from './needs-link-badge.tsx';
import { QuestionResults, type Grouping } from './question-results.tsx';
import { RatingsTable } from './ratings-table.tsx';
import { useResultStrings } from './result-strings.ts';

const GROUPINGS: Grouping[] = ['both', 'deltaC', 'condition'];

function Results({ sheet, results: { rows, questions } }: { sheet: RatingSheet; results: RatingResults }): ReactNode {
  const t = useResultStrings();
  const [grouping, setGrouping] = useState<Grouping>('both');
  const [selected, setSelected] = useState<string | null>(null);
  if (!rows.some(({ answers }) => answers.length > 0))
    return <NeedsData title={t('noRatings')} needs={t('needsRatings')} actions={false} />;

  const lost = rows.filter(({ link, event }) => link && !event).length;
  const byId = new Map(rows.map((row) => [row.id, row]));
  return (
    <>
      <Group gap="sm" wrap="nowrap">
        <Segments
          flex="none"
          label={t('groupBy')}
          options={GROUPINGS}
          labelOf={t}
          value={grouping}
          onChange={setGrouping}
        />
        {rows.some(({ simulated }) => simulated) && <SimulatedBadge />}
        {lost > 0 && <NeedsLinkBadge count={lost} />}
        <Note>
          {t('rhoMeans')} {t('phiMeans')} {rows.some(({ event }) => event && isUnsure(event)) && t('hollowMeans')}
        </Note>
      </Group>
      {questions.map((results) => (
        <QuestionResults
          key={results.key}
          results={results}
          grouping={grouping}
          rows={byId}
          selected={selected}
          onSelect={setSelected}
        />
      ))}
      <Panel flush>
        <RatingsTable
          sheet={sheet}
          rows={rows}
          height={rows.length > 10 ? 380 : 'fit'}
          selected={selected}
          onSelect={setSelected}
        />
      </Panel>
    </>
  );
}

export function ResultsView({ sheet }: { sheet: RatingSheet }): ReactNode {
  return (
    <Loaded result={useCall('ratings.results', {})}>{(results) => <Results sheet={sheet} results={results} />}</Loaded>
  );
}
