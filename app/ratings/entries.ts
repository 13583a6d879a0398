import {
  blankRating,
  changed,
  isBlank,
  MAX_TRIAL,
  missingQuestions,
  ratingId,
  type Entry,
  type Rating,
  type RatingChange,
  type TrialRef,
} from '../../electron/contract/rating.ts';
import type { Questionnaire } from '../../electron/contract/questionnaire.ts';
import type { RatingSheet } from '../../electron/contract/ratings.ts';

export type SheetSubject = RatingSheet['subjects'][number];

export const sameTrial = (a: TrialRef, b: TrialRef): boolean => a.subjectId === b.subjectId && a.trial === b.trial;

export function ratingIn(sheet: RatingSheet, trial: TrialRef): Rating {
  return sheet.ratings.find((rating) => sameTrial(rating, trial)) ?? blankRating(trial);
}

/** The version that the trial was answered with, or else the one that new trials take. */
export function questionnaireFor(sheet: RatingSheet, rating?: Rating): Questionnaire {
  const id = rating?.questionnaireId ?? sheet.questionnaireId;
  return sheet.questionnaires.find((one) => one.id === id) ?? sheet.questionnaires[0];
}

/** The number after the subject's last trial. */
export function nextFreeTrial(sheet: RatingSheet, subjectId: string): number {
  return Math.max(0, ...sheet.ratings.filter((rating) => rating.subjectId === subjectId).map(({ trial }) => trial)) + 1;
}

/** The sheet as it will be once the entry is saved. */
export function withEntry(sheet: RatingSheet, entry: Entry): RatingSheet {
  if (entry.of === 'run') return sheet;
  if (entry.of === 'subject') {
    return {
      ...sheet,
      subjects: sheet.subjects.map((one) => (one.id === entry.subjectId ? { ...one, ...entry.change } : one)),
    };
  }
  const rating = changed(ratingIn(sheet, entry), entry.change);
  const others = sheet.ratings.filter((one) => !sameTrial(one, entry));
  return { ...sheet, ratings: isBlank(rating) ? others : [...others, rating] };
}

function targetOf(entry: Entry): string {
  if (entry.of === 'trial') return ratingId(entry);
  return entry.of === 'run' ? entry.runId : entry.subjectId;
}

function without<Fields extends object>(fields: Fields, others: object): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => !Object.hasOwn(others, name))) as Fields;
}

function trialRemainder(older: RatingChange, newer: RatingChange): RatingChange {
  const rest = without(older, newer);
  if (!older.answers || !newer.answers) return rest;
  const values = without(older.answers.values, newer.answers.values);
  return Object.keys(values).length > 0 ? { ...rest, answers: { ...older.answers, values } } : rest;
}

/** What is left of an entry once a newer one has overruled it. Null where nothing is. */
export function remainder(older: Entry, newer: Entry): Entry | null {
  if (targetOf(older) !== targetOf(newer)) return older;
  let rest = older;
  if (older.of === 'trial' && newer.of === 'trial')
    rest = { ...older, change: trialRemainder(older.change, newer.change) };
  if (older.of !== 'trial') rest = { ...older, change: without(older.change, newer.change) };
  return Object.keys(rest.change).length > 0 ? rest : null;
}

/** For a trial with neither: the Δc and condition of the same trial of the nearest subject above, or else below. */
export function setUpToCopy(sheet: RatingSheet, rating: Rating): Pick<Rating, 'deltaC' | 'condition'> | undefined {
  const isSetUp = ({ deltaC, condition }: Rating): boolean => deltaC !== null || condition !== '';
  if (isSetUp(rating)) return undefined;
  const place = sheet.subjects.findIndex(({ id }) => id === rating.subjectId);
  const model = [...sheet.subjects.slice(0, place).reverse(), ...sheet.subjects.slice(place + 1)]
    .map(({ id }) => ratingIn(sheet, { subjectId: id, trial: rating.trial }))
    .find(isSetUp);
  return model && { deltaC: model.deltaC, condition: model.condition };
}

export function isComplete(sheet: RatingSheet, rating: Rating): boolean {
  return !isBlank(rating) && missingQuestions(rating, questionnaireFor(sheet, rating)).length === 0;
}

/** The highest trial that anyone has begun. Below it, an empty trial counts as missing. */
export const lastTrialBegun = (sheet: RatingSheet): number =>
  sheet.ratings.reduce((last, { trial }) => Math.max(last, trial), 0);

/** The subject's first trial that still lacks an answer. */
export function firstOpenTrial(sheet: RatingSheet, subjectId: string): TrialRef {
  let trial = 1;
  while (trial < MAX_TRIAL && isComplete(sheet, ratingIn(sheet, { subjectId, trial }))) trial++;
  return { subjectId, trial };
}

export const codeOf = (sheet: RatingSheet, subjectId: string): string =>
  sheet.subjects.find(({ id }) => id === subjectId)?.code ?? '';
