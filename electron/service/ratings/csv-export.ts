import Papa from 'papaparse';
import { activeQuestionnaire, listQuestionnaires, PAPER_QUESTIONNAIRE } from '../../analysis/ratings/questionnaires.ts';
import { readStudy } from '../../analysis/ratings/subjects.ts';
import { nameHider } from '../../analysis/report/hide-names.ts';
import { answerTo, type Rating } from '../../contract/rating.ts';
import { runRecord } from '../../contract/run.ts';
import { BYTE_ORDER_MARK } from '../../contract/spreadsheet-text.ts';
import type { Subject } from '../../contract/subject.ts';
import type { Project } from '../../store/project.ts';
import { guardText } from './csv-text.ts';
import { questionnaireJson } from './questionnaire-file.ts';

interface Row {
  subject: Subject;
  /** Undefined for a subject without trials. */
  rating?: Rating;
}
type Column = [heading: string, value: (row: Row) => string | number | null | undefined];

/** A row for each trial. An edited questionnaire travels in the first row that uses it, so the file stands alone. */
export function ratingsCsv(project: Project, withNames: boolean): string {
  const { subjects, ratings } = readStudy(project);
  const rows = subjects.flatMap((subject): Row[] => {
    const own = ratings.filter(({ subjectId }) => subjectId === subject.id);
    return own.length > 0 ? own.map((rating) => ({ subject, rating })) : [{ subject }];
  });
  const used = listQuestionnaires(project).filter(({ id }) =>
    ratings.some(({ questionnaireId }) => questionnaireId === id),
  );
  const questionIds = new Set(
    [...used, activeQuestionnaire(project)].flatMap(({ questions }) => questions.map(({ id }) => id)),
  );
  const definitions = new Map(
    used
      .filter(({ id }) => id !== PAPER_QUESTIONNAIRE.id)
      .map((one) => [ratings.find(({ questionnaireId }) => questionnaireId === one.id), questionnaireJson(one)]),
  );
  const runNames = new Map(project.records.list(runRecord).map(({ id, name }) => [id, name]));
  const only = (wanted: boolean, column: Column): Column[] => (wanted ? [column] : []);

  const columns: Column[] = [
    ['subject', ({ subject }) => subject.code],
    ...only(withNames, ['name', ({ subject }) => subject.name]),
    ['trial', ({ rating }) => rating?.trial],
    ['delta_c [dB]', ({ rating }) => rating?.deltaC],
    ['condition', ({ rating }) => rating?.condition],
    ...[...questionIds].map((id): Column => [id, ({ rating }) => rating && answerTo(rating, id)]),
    ['comment', ({ rating }) => rating?.comment],
    // A log's file name often holds its driver's name.
    ...only(withNames, ['run', ({ rating }) => runNames.get(rating?.event?.runId ?? '')]),
    ['run_id', ({ rating }) => rating?.event?.runId],
    ['follower', ({ rating }) => rating?.event?.follower],
    ['onset_time [s]', ({ rating }) => rating?.event?.time],
    ...only(withNames, ['subject_notes', ({ subject }) => subject.notes]),
    ['simulated', ({ subject }) => String(subject.simulated)],
    ['questionnaire', ({ rating }) => rating?.questionnaireId],
    ...only(definitions.size > 0, ['questionnaire_json', ({ rating }) => rating && definitions.get(rating)]),
  ];
  const hide = nameHider(project, withNames).text;
  const cells = rows.map((row) =>
    columns.map(([, value]) => value(row)).map((cell) => (typeof cell === 'string' ? guardText(hide(cell)) : cell)),
  );
  return `${BYTE_ORDER_MARK}${Papa.unparse([columns.map(([heading]) => hide(heading)), ...cells])}\r\n`;
}
