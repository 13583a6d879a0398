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
import { callService, showFailure } from '../data/index.ts';
import { ratingIn, sameTrial } from './entries.ts';
import { remembered } from './remembered.ts';
import { outbox } from './use-sheet.ts';

type Step = { of: 'trial'; before: Rating; after: Rating } | { of: 'removal'; subjectId: string };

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
export const steps = remembered<{ done: Step[]; undone: Step[] }>({ done: [], undone: [] });

/** The field being typed in. What is typed before the focus leaves it is undone as one step. */
let typingIn: string | undefined;
window.addEventListener('focusout', () => (typingIn = undefined));
/** Deleting more characters than this at once is a step of its own. */
const LONGEST_CORRECTION = 10;

export function selectTrial(
  { projectId }: RatingSheet,
  { subjectId, trial }: TrialRef,
  page = 0,
  typed?: TypedScale,
): void {
  if (!typed) typingIn = undefined;
  selection.set(projectId, { subjectId, trial, page, typed });
}

/** Includes what was entered since `sheet` was drawn. */
export const currentRating = (sheet: RatingSheet, trial: TrialRef): Rating => ratingIn(outbox.over(sheet), trial);

function post(sheet: RatingSheet, { subjectId, trial }: TrialRef, change: RatingChange): void {
  outbox.post(sheet, { of: 'trial', subjectId, trial, change });
}

/** Saves at once, and can be undone. */
export function changeTrial(sheet: RatingSheet, trial: TrialRef, change: RatingChange, typedIn?: string): void {
  // Whatever else is changed ends a scale's number.
  const place = selection.get(sheet.projectId);
  if (place?.typed) selection.set(sheet.projectId, { ...place, typed: undefined });
  const before = currentRating(sheet, trial);
  const after = changed(before, change);
  if (Object.keys(changeBetween(before, after)).length === 0) return;
  post(sheet, trial, change);

  const { done } = steps.get(sheet.projectId);
  const last = done.at(-1);
  const cuts = JSON.stringify(before).length - JSON.stringify(after).length > LONGEST_CORRECTION;
  const goesOn =
    typedIn !== undefined && last?.of === 'trial' && typingIn === typedIn && !cuts && sameTrial(last.after, trial);
  typingIn = typedIn;
  const next: Step[] = goesOn ? [...done.slice(0, -1), { ...last, after }] : [...done, { of: 'trial', before, after }];
  steps.set(sheet.projectId, { done: next, undone: [] });
}

export function clearTrial(sheet: RatingSheet, trial: TrialRef): void {
  changeTrial(sheet, trial, changeBetween(currentRating(sheet, trial), blankRating(trial)));
}

/** False where it failed, which the user has then been told. */
async function setRemoved(sheet: RatingSheet, subjectId: string, removed: boolean): Promise<boolean> {
  const { projectId } = sheet;
  try {
    await outbox.settled();
    await callService(removed ? 'subjects.remove' : 'subjects.restore', { projectId, id: subjectId });
  } catch (error) {
    showFailure(error);
    return false;
  }
  selection.set(projectId, removed ? null : { subjectId, trial: 1, page: 0 });
  return true;
}

export const restoreSubject = (sheet: RatingSheet, subjectId: string): Promise<boolean> =>
  setRemoved(sheet, subjectId, false);

export async function removeSubject(sheet: RatingSheet, subjectId: string): Promise<boolean> {
  if (!(await setRemoved(sheet, subjectId, true))) return false;
  steps.set(sheet.projectId, { done: [...steps.get(sheet.projectId).done, { of: 'removal', subjectId }], undone: [] });
  return true;
}

/** Goes to the trial too, so that what changed is in sight. */
function replay(sheet: RatingSheet, step: Step, forwards: boolean): void {
  if (step.of === 'removal') return void setRemoved(sheet, step.subjectId, forwards);
  post(sheet, step.after, forwards ? changeBetween(step.before, step.after) : changeBetween(step.after, step.before));
  selectTrial(sheet, step.after);
}

export function undo(sheet: RatingSheet): void {
  const { done, undone } = steps.get(sheet.projectId);
  const step = done.at(-1);
  if (!step) return;
  steps.set(sheet.projectId, { done: done.slice(0, -1), undone: [...undone, step] });
  replay(sheet, step, false);
}

export function redo(sheet: RatingSheet): void {
  const { done, undone } = steps.get(sheet.projectId);
  const step = undone.at(-1);
  if (!step) return;
  steps.set(sheet.projectId, { done: [...done, step], undone: undone.slice(0, -1) });
  replay(sheet, step, true);
}
