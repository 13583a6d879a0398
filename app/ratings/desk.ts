import type { Answer } from '../../electron/contract/questionnaire.ts';
import {
  blankRating,
  changeBetween,
  changed,
  type Rating,
  type RatingChange,
  type TrialRef,
} from '../../electron/contract/rating.ts';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { callService, remembered } from '../data/index.ts';
import { UndoStack, type Direction } from '../undo/undo-stack.ts';
import { ratingIn, sameTrial } from './entries.ts';
import { outbox } from './use-sheet.ts';

/** The number that the last keys gave a scale, which the next key may carry on. */
export interface TypedScale {
  questionId: string;
  page: number;
  text: string;
  /** The answer from before, which stands again if the number turns out to be off the scale. */
  before: Answer | null;
}

/** `page` is the page of questions that the digit keys answer. */
export type Place = TrialRef & { page: number; typed?: TypedScale };

/** Null until one is chosen. */
export const selection = remembered<Place | null>(null);
/** A step without a trial removed its subject. */
type Changed = { subjectId: string; trial?: number };
export const ratingSteps = new UndoStack<Changed>();

/** The field being typed in. What is typed before the focus leaves it is undone as one step. */
let typing: (TrialRef & { field: string; step: string }) | undefined;
window.addEventListener('focusout', () => (typing = undefined));
/** Deleting more characters than this at once is a step of its own. */
const LONGEST_CORRECTION = 10;

export function selectTrial(
  { projectId }: RatingSheet,
  { subjectId, trial }: TrialRef,
  page = 0,
  typed?: TypedScale,
): void {
  if (!typed) typing = undefined;
  selection.set(projectId, { subjectId, trial, page, typed });
}

/** Includes what was entered since `sheet` was drawn. */
export const currentRating = (sheet: RatingSheet, trial: TrialRef): Rating => ratingIn(outbox.over(sheet), trial);

/** Saves at once, and can be undone. */
export function changeTrial(sheet: RatingSheet, trial: TrialRef, change: RatingChange, typedIn?: string): void {
  // Whatever else is changed ends a scale's number.
  const place = selection.get(sheet.projectId);
  if (place?.typed) selection.set(sheet.projectId, { ...place, typed: undefined });
  const before = currentRating(sheet, trial);
  const after = changed(before, change);
  // Until an undo shows, what seems to change nothing may be the undone value entered again.
  if (Object.keys(ratingSteps.isShownBy(sheet) ? changeBetween(before, after) : change).length === 0) return;

  const ref = { subjectId: trial.subjectId, trial: trial.trial };
  const cuts = JSON.stringify(before).length - JSON.stringify(after).length > LONGEST_CORRECTION;
  const goesOn = typing && typing.field === typedIn && !cuts && sameTrial(typing, trial) ? typing.step : undefined;
  const step = goesOn ?? ratingSteps.begin(sheet.projectId, ref);
  typing = typedIn === undefined ? undefined : { ...ref, field: typedIn, step };
  outbox.post(sheet, { of: 'trial', ...ref, change }, '', step);
}

export function clearTrial(sheet: RatingSheet, trial: TrialRef): void {
  changeTrial(sheet, trial, changeBetween(currentRating(sheet, trial), blankRating(trial)));
}

export async function restoreSubject(sheet: RatingSheet, subjectId: string): Promise<void> {
  await outbox.settled();
  await callService('subjects.restore', { projectId: sheet.projectId, id: subjectId });
  selectTrial(sheet, { subjectId, trial: 1 });
}

/** False where it failed, which the user has then been told. */
export async function removeSubject({ projectId }: RatingSheet, subjectId: string): Promise<boolean> {
  await outbox.settled();
  const isRemoved = await ratingSteps.run(projectId, { subjectId }, 'subjects.remove', { projectId, id: subjectId });
  if (isRemoved) selection.set(projectId, null);
  return isRemoved;
}

/** Goes to the trial that an undo or redo changes, and sends ahead of it whatever still waits. */
export function showStep(sheet: RatingSheet, { subjectId, trial }: Changed, direction: Direction): void {
  outbox.flush();
  if (trial === undefined && direction === 'redo') selection.set(sheet.projectId, null);
  else selectTrial(sheet, { subjectId, trial: trial ?? 1 });
}
