import { activeQuestionnaire, listQuestionnaires } from '../../analysis/ratings/questionnaires.ts';
import type { EventRef } from '../../contract/brake-event.ts';
import { foldWords } from '../../contract/names.ts';
import { MAX_DELTA_C, type Answer, type Question, type Questionnaire } from '../../contract/questionnaire.ts';
import { MAX_TRIAL, type Rating } from '../../contract/rating.ts';
import type { Subject } from '../../contract/subject.ts';
import type { Wording } from '../../contract/wording.ts';
import { repeatedName, type Table } from '../../logs/csv/read-table.ts';
import type { Project } from '../../store/project.ts';
import { rowReader, type RowReader } from './csv-cells.ts';
import { RatingColumns } from './csv-columns.ts';
import { readQuestionnaire } from './questionnaire-file.ts';

const SHORT_TEXT = 200;
const NUMBER_COLUMNS = ['trial', 'delta_c', 'follower', 'onset_time'] as const;

export interface FileRow {
  line: number;
  subject: Subject;
  /** Null in a row that only names a subject. */
  trial: number | null;
  values: Omit<Rating, 'subjectId' | 'trial'>;
}

export interface RatingsFile {
  name: string;
  rows: FileRow[];
  /** The project's, and those that the file brings. */
  questionnaires: Map<string, Questionnaire>;
  warnings: Wording[];
}

function readEvent(row: RowReader): EventRef | null {
  const [runId, follower, time] = [
    row.text('run_id', SHORT_TEXT).trim(),
    row.number('follower'),
    row.number('onset_time', 's'),
  ];
  if (row.isEmpty('run_id') && time === null) return null;
  const needed = { en: 'a value for the link to a stop', ja: '制動に関連付けるための値' };
  if (row.isEmpty('run_id')) throw row.fault('run_id', needed);
  if (time === null) throw row.fault('onset_time', needed);
  if (follower === null || !Number.isSafeInteger(follower))
    throw row.fault('follower', { en: 'a whole number', ja: '整数' });
  return { runId, follower, time };
}

function readRow(row: RowReader, questionnaireId: string, answers: Map<string, Answer>): Omit<FileRow, 'line'> {
  const code = row.text('subject', SHORT_TEXT).trim();
  if (!code) throw row.fault('subject', { en: 'the subject’s code', ja: '被験者コード' });
  const subject = {
    code,
    name: row.text('name', SHORT_TEXT).trim(),
    notes: row.text('subject_notes'),
    simulated: row.flag('simulated'),
  };

  const deltaC = row.number('delta_c', 'dB');
  if (Math.abs(deltaC ?? 0) > MAX_DELTA_C)
    throw row.fault('delta_c', { en: `a number within ±${MAX_DELTA_C}`, ja: `±${MAX_DELTA_C} 以内の数値` });
  const values = {
    deltaC,
    condition: row.text('condition', SHORT_TEXT).trim(),
    comment: row.text('comment'),
    event: readEvent(row),
    questionnaireId: answers.size > 0 ? questionnaireId : null,
    answers: Object.fromEntries(answers),
  };
  const trial = row.number('trial');
  const onlySubject =
    trial === null && deltaC === null && !values.condition && !values.comment && !values.event && answers.size === 0;
  if (!onlySubject && (trial === null || !Number.isInteger(trial) || trial < 1 || trial > MAX_TRIAL)) {
    throw row.fault('trial', { en: `a whole number from 1 to ${MAX_TRIAL}`, ja: `1〜${MAX_TRIAL} の整数` });
  }
  return { subject, trial, values };
}

function damageIn({ rows }: Table): Wording[] {
  const damaged = rows.filter(({ cells }) => cells.some((cell) => cell.includes('\uFFFD')));
  return damaged.slice(0, 1).map(({ line }) => ({
    en: `Line ${line} has characters that cannot be read. Check its text, or save the file as UTF-8.`,
    ja: `${line} 行目に読めない文字があります。内容を確認するか、UTF-8 で保存し直してください。`,
  }));
}

const namedIn = (row: RowReader): string | null =>
  row.isEmpty('questionnaire') ? null : foldWords(row.cell('questionnaire'));

function questionnairesFor(project: Project, file: string, rows: RowReader[]): Map<string, Questionnaire> {
  const questionnaires = new Map(listQuestionnaires(project).map((one) => [one.id, one]));
  for (const row of rows) {
    if (row.isEmpty('questionnaire_json') || questionnaires.has(namedIn(row) ?? '')) continue;
    const source = `${file}:${row.line} (questionnaire_json)`;
    const brought = readQuestionnaire(source, Buffer.from(row.cell('questionnaire_json')));
    questionnaires.set(brought.id, brought);
  }
  return questionnaires;
}

/** A row that names no questionnaire is read with the one that new trials take. */
export function readRatingsFile(project: Project, table: Table): RatingsFile {
  const { fileName, headers } = table;
  const columns = new RatingColumns(table);
  const readers = table.rows.map((row) => rowReader(table, row, columns.fixed));
  const questionnaires = questionnairesFor(project, fileName, readers);
  const layouts = new Map([...questionnaires].map(([id, { questions }]) => [id, columns.layoutOf(questions)]));
  const asksNumber = (question?: Question): boolean => question?.type === 'number' || question?.type === 'scale';
  table.findNumbersIn([
    ...NUMBER_COLUMNS.flatMap((column) => columns.fixed.get(column) ?? []),
    ...[...headers.keys()].filter((place) => [...layouts.values()].some((layout) => asksNumber(layout[place]))),
  ]);

  const activeId = activeQuestionnaire(project).id;
  const ignored = new Map<number, number[]>();
  const rows = readers.map((row): FileRow => {
    const [{ line }, questionnaireId] = [row, namedIn(row) ?? activeId];
    const layout = layouts.get(questionnaireId);
    if (!layout) {
      throw row.fault('questionnaire', {
        en: 'a questionnaire that the project has: load its JSON file first',
        ja: 'プロジェクトにある質問票（先に JSON ファイルを読み込んでください）',
      });
    }
    const answers = new Map<string, Answer>();
    layout.forEach((question, place) => {
      const answer = question ? row.answer(place, question) : null;
      if (question && answer !== null) {
        if (answers.has(question.id)) throw repeatedName(fileName, question.id, [layout.indexOf(question), place]);
        answers.set(question.id, answer);
      } else if (!question && !row.isEmpty(place) && columns.mayHoldAnswers(place)) {
        if (!ignored.has(place)) ignored.set(place, []);
        ignored.get(place)?.push(line);
      }
    });
    return { line, ...readRow(row, questionnaireId, answers) };
  });

  const warnings = [...ignored].map(([place, lines]) => {
    const heading = headers[place].name || `#${place + 1}`;
    return {
      en: `Column “${heading}” is not a question of the questionnaire, so its values are not imported (${lines.length}, from line ${lines[0]}).`,
      ja: `列「${heading}」は質問票にない項目のため、取り込みません（${lines[0]} 行目以降の ${lines.length} 件）。`,
    };
  });
  return { name: fileName, rows, questionnaires, warnings: [...warnings, ...damageIn(table)] };
}
