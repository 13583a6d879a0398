// The ratings table, as the Ratings screen saves it and as the export begins and ends it. Either can be imported.
import { findQuestionnaire, PAPER_QUESTIONNAIRE, questionnaireJson } from '../analysis/ratings/questionnaires.ts';
import { askedQuestions, ratingRows } from '../analysis/ratings/rating-rows.ts';
import { readStudy } from '../analysis/ratings/subjects.ts';
import { exportColumns } from '../contract/columns.ts';
import { ANSWER_PREFIX } from '../contract/rating-columns.ts';
import type { RatingRow } from '../contract/rating-results.ts';
import { RATING_COLUMNS } from '../contract/ratings-columns.ts';
import { runRecord } from '../contract/run.ts';
import { sheetOf, type Cell, type ExportColumns, type Sheet } from '../contract/table-files.ts';
import { translator } from '../contract/wording.ts';
import type { Project } from '../store/project.ts';
import { nameHider, type Hide } from './hide-names.ts';

/** A trial, or a subject who has none. */
type Row = Pick<RatingRow, 'subjectId' | 'subjectCode' | 'subjectName' | 'simulated'> & Partial<RatingRow>;

interface Layout {
  withNames: boolean;
  hide: Hide;
  /** The key of the answers under each heading. */
  answers: [heading: string, key: string][];
}

/** `rows` have had their names hidden. An edited questionnaire travels in the first row that uses it. */
export function ratingColumns(
  project: Project,
  rows: readonly Row[],
  { withNames, hide, answers }: Layout,
): Record<'first' | 'last', ExportColumns<Row>> {
  const runNames = new Map(project.records.list(runRecord).map(({ id, name }) => [id, hide({ name }).name]));
  const firstUses = new Map(rows.toReversed().map((row) => [row.questionnaireId, row]));
  function definitionIn(row: Row): Cell {
    if (firstUses.get(row.questionnaireId) !== row || row.questionnaireId === PAPER_QUESTIONNAIRE.id) return null;
    const questionnaire = findQuestionnaire(project, row.questionnaireId ?? null);
    return questionnaire && hide.text(questionnaireJson(questionnaire));
  }
  function answerIn(row: Row, key: string): Cell {
    const value = row.answers?.find((answer) => answer.key === key)?.value;
    return typeof value === 'string' ? hide.text(value) : value;
  }
  const subjectName = { ...RATING_COLUMNS.subjectName, ...(!withNames && { exportAs: null }) };
  return {
    first: {
      ...exportColumns({ ...RATING_COLUMNS, subjectName }, translator('en')),
      ...Object.fromEntries(answers.map(([heading, key]) => [hide.text(heading), (row: Row) => answerIn(row, key)])),
      comment: (row) => row.comment,
      questionnaire: (row) => row.questionnaireId,
      run_id: (row) => row.link?.runId,
      follower: (row) => row.link?.follower,
    },
    last: {
      run: (row) => row.link && runNames.get(row.link.runId),
      'onset_time [s]': (row) => row.link?.time,
      questionnaire_json: definitionIn,
    },
  };
}

/** Every subject and trial, with a column for each question that is asked now or has been answered. */
export function ratingTable(project: Project, withNames: boolean): Sheet {
  const hide = nameHider(project, withNames);
  const { subjects } = readStudy(project);
  const trials = ratingRows(project, []);
  const rows = hide(
    subjects.flatMap(({ id, code, name, simulated }): Row[] => {
      const own = trials.filter(({ subjectId }) => subjectId === id);
      return own.length > 0 ? own : [{ subjectId: id, subjectCode: code, subjectName: name, simulated }];
    }),
  );
  // An object would put a heading of digits before all others.
  const answers = askedQuestions(project).map(({ key }): [string, string] => [
    /^\d+$/.test(key) ? ANSWER_PREFIX + key : key,
    key,
  ]);
  const { first, last } = ratingColumns(project, rows, { withNames, hide, answers });
  const notes = new Map(subjects.map(({ id, notes }) => [id, notes]));
  return sheetOf(rows, {
    ...first,
    ...last,
    ...(withNames && { subject_notes: (row: Row) => notes.get(row.subjectId) }),
  });
}
