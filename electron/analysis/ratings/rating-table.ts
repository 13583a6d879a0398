// The ratings table, as the Ratings screen saves it and as the export begins and ends it. Either can be imported.
import { ANSWER_PREFIX } from '../../contract/rating-columns.ts';
import type { RatingRow } from '../../contract/rating-results.ts';
import { runRecord } from '../../contract/run.ts';
import { cellsOf, type Cell, type Columns } from '../../contract/table-files.ts';
import type { Project } from '../../store/project.ts';
import { nameHider, type Hide } from '../report/hide-names.ts';
import { findQuestionnaire, PAPER_QUESTIONNAIRE, questionnaireJson } from './questionnaires.ts';
import { askedQuestions, ratingRows } from './rating-rows.ts';
import { readStudy } from './subjects.ts';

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
): Record<'first' | 'last', Columns<Row>> {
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
  return {
    first: {
      subject: (row) => row.subjectCode,
      ...(withNames && { subject_name: (row: Row) => row.subjectName }),
      simulated: (row) => row.simulated,
      trial: (row) => row.trial,
      'delta_c [dB]': (row) => row.deltaC,
      condition: (row) => row.condition,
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
export function ratingTable(project: Project, withNames: boolean): Cell[][] {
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
  return cellsOf(rows, {
    ...first,
    ...last,
    ...(withNames && { subject_notes: (row: Row) => notes.get(row.subjectId) }),
  });
}
