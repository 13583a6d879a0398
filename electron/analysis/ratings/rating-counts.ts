import { foldWords } from '../../contract/names.ts';
import { answerLabel, optionsOf } from '../../contract/questionnaire.ts';
import type { AskedQuestion, QuestionCounts, RatingRow } from '../../contract/rating-results.ts';
import type { Project } from '../../store/project.ts';
import { askedQuestions } from './rating-rows.ts';

/** A choice's place from 1, or the number given. Null where the trial has no answer to this wording. */
export function rankOf(row: RatingRow, { key, question }: AskedQuestion): number | null {
  const value = row.answers.find((answer) => answer.key === key)?.value;
  if (value === undefined) return null;
  return typeof value === 'number' ? value : optionsOf(question).findIndex((option) => option.value === value) + 1;
}

/** How often each answer was given, by Δc and condition, among any of `ratingRows`. Text questions have no counts. */
export function ratingCounts(project: Project, rows: readonly RatingRow[]): QuestionCounts[] {
  const spellings = new Map(rows.map(({ condition }) => [foldWords(condition), condition] as const).reverse());
  return askedQuestions(project)
    .filter(({ question }) => question.type !== 'text')
    .map((asked) => {
      const { question } = asked;
      // A scale gains a column for each answer that lies between its points.
      const between = question.type === 'scale' ? rows.flatMap((row) => rankOf(row, asked) ?? []) : [];
      const offered = optionsOf(question);
      const ranks = [...new Set([...offered.map((_, place) => place + 1), ...between])].sort((a, b) => a - b);
      const options = ranks.map((rank) => offered[rank - 1]?.label ?? answerLabel(question, rank));
      const groups = new Map<string, QuestionCounts['groups'][number]>();
      for (const row of rows) {
        const rank = rankOf(row, asked);
        if (rank === null) continue;
        const { deltaC } = row;
        const condition = spellings.get(foldWords(row.condition)) ?? '';
        const name = `${deltaC} ${condition}`;
        const group = groups.get(name) ?? { deltaC, condition, counts: options.map(() => 0), ranks: [] };
        groups.set(name, group);
        group.ranks.push(rank);
        if (options.length > 0) group.counts[ranks.indexOf(rank)]++;
      }
      const ordered = [...groups.values()].sort(
        (a, b) =>
          (a.deltaC ?? Infinity) - (b.deltaC ?? Infinity) ||
          a.condition.localeCompare(b.condition, 'en', { numeric: true }),
      );
      return { ...asked, options, groups: ordered };
    });
}
