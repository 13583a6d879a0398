import { readStudy } from '../../analysis/ratings/subjects.ts';
import { foldWords } from '../../contract/names.ts';
import { questionnaireRecord } from '../../contract/questionnaire.ts';
import { blankRating, changed, isBlank, ratingId, ratingRecord, type Rating } from '../../contract/rating.ts';
import type { ImportSummary } from '../../contract/ratings.ts';
import type { WithId } from '../../contract/records.ts';
import { subjectRecord, type Subject } from '../../contract/subject.ts';
import { lineError } from '../../logs/file-error.ts';
import type { Project } from '../../store/project.ts';
import { textDifference, trialDifferences, type Difference } from './csv-differences.ts';
import type { FileRow, RatingsFile } from './csv-rows.ts';
import { freeSubjectId } from './subjects.ts';

/** What the file says about one subject, from all of its rows. */
interface FileSubject {
  line: number;
  subject: Subject;
  trials: Map<number, Rating>;
}

interface PlannedSubject {
  /** Null for one that is new. */
  id: string | null;
  subject: Subject;
  trials: Rating[];
}

function subjectDifferences(stored: Subject, { name, notes }: Subject): Difference<Partial<Subject>>[] {
  return [
    ...textDifference({ en: 'Name', ja: '氏名' }, stored.name, name, { name }),
    ...textDifference({ en: 'Notes', ja: 'メモ' }, stored.notes, notes, { notes }),
  ];
}

/** Rows about the same subject or trial may add to each other, but not disagree. */
function gather({ name: file, rows, questionnaires }: RatingsFile): FileSubject[] {
  const agreed = <Change>(differences: Difference<Change>[], { line, subject }: FileRow): Change[] =>
    differences.map(({ field, inProject, inFile, change }) => {
      if (!inProject) return change;
      throw lineError(file, line, {
        en: `${field.en} of ${subject.code} is “${inFile.en}”, but “${inProject.en}” in an earlier row. Keep one of them.`,
        ja: `${subject.code} の「${field.ja}」が「${inFile.ja}」ですが、前の行では「${inProject.ja}」です。どちらかに揃えてください。`,
      });
    });
  const subjects = new Map<string, FileSubject>();
  for (const row of rows) {
    const known: FileSubject = subjects.get(foldWords(row.subject.code)) ?? {
      line: row.line,
      subject: { ...row.subject },
      trials: new Map(),
    };
    subjects.set(foldWords(row.subject.code), known);
    Object.assign(known.subject, ...agreed(subjectDifferences(known.subject, row.subject), row));
    if (row.trial === null) continue;
    const earlier = known.trials.get(row.trial) ?? blankRating({ subjectId: '', trial: row.trial });
    known.trials.set(
      row.trial,
      agreed(trialDifferences(earlier, row.values, questionnaires), row).reduce(changed, earlier),
    );
  }
  return [...subjects.values()];
}

function matchSubject(
  subjects: WithId<Subject>[],
  { line, subject: { code } }: FileSubject,
  file: string,
  summary: ImportSummary,
): WithId<Subject> | undefined {
  const same = subjects.filter((one) => foldWords(one.code) === foldWords(code));
  if (same.length > 1) {
    throw lineError(file, line, {
      en: `the project has two subjects with the code “${code}”. Rename one of them first.`,
      ja: `プロジェクトにコード「${code}」の被験者が 2 人います。先に一方のコードを変更してください。`,
    });
  }
  // A spreadsheet saves 007 as 7.
  const padded = subjects.find((one) => /^0\d+$/.test(one.code) && one.code.replace(/^0+/, '') === code);
  if (same.length === 0 && padded) {
    summary.warnings.push({
      en: `“${code}” would be a new subject beside “${padded.code}”. If a spreadsheet dropped the zeros, put them back first.`,
      ja: `「${code}」は「${padded.code}」とは別の被験者として追加されます。表計算ソフトで先頭の 0 が消えた場合は、先に戻してください。`,
    });
  }
  return same.at(0);
}

/** What importing would do, without doing it. `replace` holds the keys of the conflicts that the file should win. */
export function planImport(
  project: Project,
  file: RatingsFile,
  replace: readonly string[] = [],
): { summary: ImportSummary; planned: PlannedSubject[] } {
  const { subjects, ratings } = readStudy(project);
  const storedTrials = new Map(ratings.map((rating) => [ratingId(rating), rating]));
  const fileWins = new Set(replace);
  const summary: ImportSummary = {
    newSubjects: [],
    added: 0,
    updated: 0,
    unchanged: 0,
    conflicts: [],
    warnings: [...file.warnings],
  };

  const accepted = <Change>(differences: Difference<Change>[], subjectCode: string, trial: number | null): Change[] =>
    differences.flatMap(({ name, field, inProject, inFile, change }) => {
      const key = JSON.stringify([subjectCode, trial, name, inProject?.en, inFile.en]);
      if (!inProject || fileWins.has(key)) return [change];
      summary.conflicts.push({ key, subjectCode, trial, field, inProject, inFile });
      return [];
    });

  const planned = gather(file).map((incoming): PlannedSubject => {
    const known = matchSubject(subjects, incoming, file.name, summary);
    if (!known) summary.newSubjects.push(incoming.subject.code);
    const subject = { ...(known ?? incoming.subject) };
    Object.assign(subject, ...accepted(subjectDifferences(subject, incoming.subject), subject.code, null));

    const trials = [...incoming.trials.values()].flatMap((rating) => {
      if (isBlank(rating)) return [];
      const stored = known && storedTrials.get(ratingId({ subjectId: known.id, trial: rating.trial }));
      if (!stored) {
        summary.added++;
        return rating;
      }
      const differences = trialDifferences(stored, rating, file.questionnaires);
      const changes = accepted(differences, subject.code, rating.trial);
      if (differences.length === 0) summary.unchanged++;
      if (changes.length === 0) return [];
      summary.updated++;
      return changes.reduce(changed, stored);
    });
    return { id: known?.id ?? null, subject, trials };
  });
  return { summary, planned };
}

/** All of the file or none. The summary's conflicts are those where the project's value was kept. */
export function importRatings(project: Project, file: RatingsFile, replace: readonly string[]): ImportSummary {
  return project.transaction(() => {
    const { summary, planned } = planImport(project, file, replace);
    const used = new Set(planned.flatMap(({ trials }) => trials.map(({ questionnaireId }) => questionnaireId)));
    for (const [id, questionnaire] of file.questionnaires)
      if (used.has(id)) project.records.put(questionnaireRecord, id, questionnaire);
    for (const { id, subject, trials } of planned) {
      const subjectId = id ?? freeSubjectId(project, subject.code);
      project.records.put(subjectRecord, subjectId, subject);
      for (const rating of trials)
        project.records.put(ratingRecord, ratingId({ ...rating, subjectId }), { ...rating, subjectId });
    }
    return summary;
  });
}
