import type { Answer } from '../../electron/contract/questionnaire.ts';
import { MAX_TRIAL, type TrialRef } from '../../electron/contract/rating.ts';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { DIGITS, keyPages } from './answer-keys.ts';
import { changeTrial, currentRating, selection, selectTrial } from './desk.ts';
import { firstOpenTrial, questionnaireFor, setUpToCopy } from './entries.ts';

type Place = TrialRef & { page: number };

/** The first subject's first trial until another is chosen. Undefined where the chosen subject is not there. */
export function selectedPlace(sheet: RatingSheet, chosen = selection.get(sheet.projectId)): Place | undefined {
  if (chosen) return sheet.subjects.some(({ id }) => id === chosen.subjectId) ? chosen : undefined;
  const first = sheet.subjects.at(0);
  return first && { subjectId: first.id, trial: 1, page: 0 };
}

export function answerQuestion(
  sheet: RatingSheet,
  trial: TrialRef,
  questionId: string,
  answer: Answer | null,
  typed = false,
): void {
  const { id } = questionnaireFor(sheet, currentRating(sheet, trial));
  changeTrial(
    sheet,
    trial,
    { answers: { questionnaireId: id, values: { [questionId]: answer } } },
    typed ? `?${questionId}` : undefined,
  );
}

function focusField(selector: string): void {
  const fields = [...document.querySelectorAll<HTMLInputElement>(selector)];
  const field = fields.find(({ value }) => value === '') ?? fields.at(0);
  field?.focus();
  if (field instanceof HTMLTextAreaElement) field.setSelectionRange(field.value.length, field.value.length);
  else field?.select();
}

/** Each key looks up the selection when it is pressed, so however fast they come, each lands where the last one left. */
export function entryKeys(sheet: RatingSheet): Record<string, () => void> {
  const at = (action: (place: Place) => void) => (): void => {
    const place = selectedPlace(sheet);
    if (place) action(place);
  };
  const pagesAt = (place: Place): ReturnType<typeof keyPages> =>
    keyPages(questionnaireFor(sheet, currentRating(sheet, place)).questions);
  const neighbour = ({ subjectId }: Place, by: number): string | undefined => {
    const index = sheet.subjects.findIndex(({ id }) => id === subjectId) + by;
    return index < 0 ? undefined : sheet.subjects.at(index)?.id;
  };
  const along = (by: number): (() => void) =>
    at((place) => selectTrial(sheet, { ...place, trial: Math.min(Math.max(place.trial + by, 1), MAX_TRIAL) }));
  const across = (by: number): (() => void) =>
    at((place) => selectTrial(sheet, { ...place, subjectId: neighbour(place, by) ?? place.subjectId }));

  const answerWith = (digit: string): (() => void) =>
    at((place) => {
      const pages = pagesAt(place);
      const page = pages.at(place.page) ?? [];
      const key = page.find((one) => one.digit === digit);
      if (!key) return;
      answerQuestion(sheet, place, key.questionId, key.value);
      const endsPage = key.questionId === page.at(-1)?.questionId;
      selectTrial(sheet, place, endsPage ? Math.min(place.page + 1, pages.length - 1) : place.page);
    });

  return {
    ...Object.fromEntries(DIGITS.map((digit) => [digit, answerWith(digit)])),
    n: along(1),
    Enter: along(1),
    ArrowRight: along(1),
    ArrowLeft: along(-1),
    ArrowDown: across(1),
    ArrowUp: across(-1),
    'shift+n': at((place) => {
      const next = neighbour(place, 1);
      if (next === undefined) focusField('[name=new-subject]');
      else selectTrial(sheet, firstOpenTrial(sheet, next));
    }),
    q: at((place) => selectTrial(sheet, place, (place.page + 1) % Math.max(1, pagesAt(place).length))),
    s: at((place) => changeTrial(sheet, place, setUpToCopy(sheet, currentRating(sheet, place)) ?? {})),
    a: () => focusField('[name=new-subject]'),
    c: () => focusField('[name=comment]'),
    d: () => focusField('[name=delta-c]'),
    o: () => focusField('[name=condition]'),
    t: () => focusField('[name=typed-answer]'),
    l: () => {
      focusField('#rating-stop');
      document.getElementById('rating-stop')?.click();
    },
  };
}
