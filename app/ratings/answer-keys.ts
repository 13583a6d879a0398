import { MAX_CHOICES, optionsOf, type Answer, type Question } from '../../electron/contract/questionnaire.ts';

export const DIGITS = ['1', '2', '3', '4', '5', '6', '7', '8', '9', '0'];

export interface AnswerKey {
  digit: string;
  questionId: string;
  value: Answer;
}

/**
 * Deals the digits out to the answers, in order. Where ten do not go round, the questions form several pages, and
 * the digits serve one page at a time. A scale fills a page, and its number is typed.
 */
export function keyPages(questions: readonly Question[]): AnswerKey[][] {
  const pages: AnswerKey[][] = [];
  for (const question of questions) {
    const options = optionsOf(question);
    if (options.length === 0) continue;
    if ((pages.at(-1)?.length ?? Infinity) + options.length > MAX_CHOICES) pages.push([]);
    const page = pages[pages.length - 1];
    for (const { value } of options) page.push({ digit: DIGITS[page.length], questionId: question.id, value });
  }
  return pages;
}
