import { isAnswerTo, type Answer } from '../../electron/contract/questionnaire.ts';
import { answerTo, MAX_TRIAL, type TrialRef } from '../../electron/contract/rating.ts';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { DIGITS, keyPages } from './answer-keys.ts';
import { changeTrial, currentRating, selection, selectTrial, type Place, type TypedScale } from './desk.ts';
import { firstOpenTrial, questionnaireFor, setUpToCopy } from './entries.ts';
import { continued, DECIMAL_KEYS } from './scale-typing.ts';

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

/** False where the key is not for a scale. */
function typeOnScale(sheet: RatingSheet, place: Place, key: string): boolean {
  const rating = currentRating(sheet, place);
  const { questions } = questionnaireFor(sheet, rating);
  const pages = keyPages(questions);
  const longer = place.typed && continued(place.typed.text, key);
  const questionId = place.typed && longer ? place.typed.questionId : pages.at(place.page)?.[0].questionId;
  const question = questions.find(({ id }) => id === questionId);
  if (question?.type !== 'scale') return false;

  const begun = { questionId: question.id, page: place.page, before: answerTo(rating, question.id) };
  const typed: TypedScale =
    place.typed && longer ? { ...place.typed, text: longer } : { ...begun, text: continued('', key) ?? '' };
  if (!longer) selectTrial(sheet, place, place.page); // a new step to undo
  const value = Number(typed.text);
  const isOnScale = isAnswerTo(question, value);
  answerQuestion(sheet, place, question.id, isOnScale ? value : typed.before, true);
  selectTrial(sheet, place, isOnScale ? Math.min(typed.page + 1, pages.length - 1) : typed.page, typed);
  return true;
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
      if (typeOnScale(sheet, place, digit)) return;
      const pages = pagesAt(place);
      const page = pages.at(place.page) ?? [];
      const key = page.find((one) => one.digit === digit);
      if (!key) return;
      answerQuestion(sheet, place, key.questionId, key.value);
      const endsPage = key.questionId === page.at(-1)?.questionId;
      selectTrial(sheet, place, endsPage ? Math.min(place.page + 1, pages.length - 1) : place.page);
    });

  return {
    ...Object.fromEntries([...DIGITS, ...DECIMAL_KEYS, '-'].map((key) => [key, answerWith(key)])),
    Space: at((place) => selectTrial(sheet, place, place.page)),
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
