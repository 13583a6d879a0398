import { answerLabel, type Answer, type Question } from '../../electron/contract/questionnaire.ts';
import type { Rating, RatingChange } from '../../electron/contract/rating.ts';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { formatNumber } from '../i18n/index.ts';
import { useStrings } from './strings.ts';

export const formatDeltaC = (deltaC: number | null): string => formatNumber(deltaC, undefined, { signed: true });

/** As in "Δc +1 dB · Wet". Empty where a trial has neither. */
export function setUpText({ deltaC, condition }: Pick<Rating, 'deltaC' | 'condition'>): string {
  return [deltaC === null ? '' : `Δc ${formatDeltaC(deltaC)} dB`, condition].filter(Boolean).join(' · ');
}

/** Gives the function that puts a change into words, field by field. A value is empty where the field is cleared. */
export function useDescribe(
  sheet: RatingSheet | undefined,
): (change: RatingChange) => { field: string; value: string }[] {
  const t = useStrings();
  const answerText = (question: Question | undefined, answer: Answer | null): string =>
    answer !== null && question ? t(answerLabel(question, answer)) : `${answer ?? ''}`;

  return ({ deltaC, condition, answers, comment, event }) => {
    const questions = sheet?.questionnaires.find(({ id }) => id === answers?.questionnaireId)?.questions;
    const placeOf = (id: string): number => questions?.findIndex((one) => one.id === id) ?? 0;
    const fields = [
      { field: 'Δc', value: deltaC === undefined ? undefined : deltaC === null ? '' : `${formatDeltaC(deltaC)} dB` },
      { field: t('condition'), value: condition },
      ...Object.entries(answers?.values ?? {})
        .sort(([a], [b]) => placeOf(a) - placeOf(b))
        .map(([id, answer]) => {
          const question = questions?.find((one) => one.id === id);
          return { field: question ? t(question.text) : id, value: answerText(question, answer) };
        }),
      { field: t('comment'), value: comment },
      {
        field: t('linkedStop'),
        value: event === undefined ? undefined : event ? `${formatNumber(event.time, 1)} s` : '',
      },
    ];
    return fields.flatMap(({ field, value }) => (value === undefined ? [] : { field, value }));
  };
}
