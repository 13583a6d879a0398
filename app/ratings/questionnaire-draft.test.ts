import { expect, test } from 'vitest';
import { PAPER_QUESTIONNAIRE } from '../../electron/analysis/ratings/questionnaires.ts';
import { keyPages } from './answer-keys.ts';
import { draftOf, finished, newQuestion } from './questionnaire-draft.ts';

test('an untouched draft is its questionnaire; new words get new ids, in any script', () => {
  const draft = draftOf(PAPER_QUESTIONNAIRE);
  expect(finished(draft).questions).toEqual(PAPER_QUESTIONNAIRE.questions);

  draft.questions[0].choices[2] = { en: 'Later', ja: '' };
  draft.questions.push(newQuestion());
  expect(finished(draft)).toBeNull();
  Object.assign(draft.questions[2], { type: 'scale', text: { en: '', ja: '安心感は？' } });
  draft.questions.push({ ...newQuestion(), type: 'text', text: { en: 'Comment', ja: '' } });
  const { questions } = finished(draft);
  expect(questions.map(({ id }) => id)).toEqual(['timing', 'profile', '安心感は', 'comment_2']);
  expect(questions[0].choices.map(({ id }) => id)).toEqual(['earlier', 'same', 'later_2']);

  const pages = keyPages(questions).map((page) => page.map(({ digit, value }) => `${digit}=${value}`));
  expect(pages.map((page) => [page.length, page.at(-1)])).toEqual([
    [6, '6=reassuring'],
    [10, '0=10'],
  ]);
});
