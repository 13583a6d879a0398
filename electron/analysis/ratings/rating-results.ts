import type { BrakeEvent } from '../../contract/brake-event.ts';
import type { AskedQuestion, Correlation, RatingResults, RatingRow } from '../../contract/rating-results.ts';
import { rankCorrelation } from '../../models/ratings/rank-correlation.ts';
import type { Project } from '../../store/project.ts';
import { proposeOffsets } from './proposals.ts';
import { rankOf, ratingCounts } from './rating-counts.ts';
import { ratingRows } from './rating-rows.ts';

function correlate(rows: readonly RatingRow[], asked: AskedQuestion, measure: 'phi' | 'peakDeceleration'): Correlation {
  const pairs = rows.flatMap((row) => {
    const rank = rankOf(row, asked);
    const measured = row.event && !row.event.excluded ? row.event[measure] : null;
    return rank === null || measured === null ? [] : { row, rank, measured };
  });
  return {
    points: pairs.map(({ row, measured, rank }) => ({ ratingId: row.id, measured, rank })),
    rho: rankCorrelation(
      pairs.map(({ measured }) => measured),
      pairs.map(({ rank }) => rank),
    ),
    n: pairs.length,
    subjects: new Set(pairs.map(({ row }) => row.subjectId)).size,
  };
}

/** `events` are all of the project's. */
export function ratingResults(project: Project, events: readonly BrakeEvent[]): RatingResults {
  const rows = ratingRows(project, events);
  return {
    rows,
    questions: ratingCounts(project, rows).map((counts) => ({
      ...counts,
      phi: correlate(rows, counts, 'phi'),
      peakDeceleration: correlate(rows, counts, 'peakDeceleration'),
    })),
    proposals: proposeOffsets(project, rows, events),
  };
}
