import { expect, test } from 'vitest';
import { startRatings } from '../../tests/support/ratings.ts';
import { Outbox } from './outbox.ts';

function newShelf() {
  const items = new Map();
  return {
    get length() {
      return items.size;
    },
    key: (place) => [...items.keys()][place] ?? null,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
  };
}

/** An outbox on the real service, over a line that can be cut. */
async function setUp() {
  const ratings = await startRatings();
  const subjectId = await ratings.add('S1');
  const sheet = await ratings.sheet();
  const line = { cut: false };
  const failure = { kind: 'fault', wording: { en: 'Cut', ja: '切断' } };
  const send = async (input) =>
    line.cut ? { ok: false, failure } : ratings.service.request('', 'ratings.enter', input);
  const shelf = newShelf();
  const outbox = new Outbox(send, shelf);
  outbox.sheetArrived(sheet);
  const post = (trial, change) => outbox.post(sheet, { of: 'trial', subjectId, trial, change });
  const answer = (trial, values) => post(trial, { answers: { questionnaireId: sheet.questionnaireId, values } });
  const stored = async () => (await ratings.sheet()).ratings;
  return { ratings, sheet, line, send, shelf, outbox, post, answer, stored };
}

test('a burst of entries all arrive, and an out-of-date sheet never hides one', async () => {
  const { ratings, sheet, outbox, shelf, post, answer, stored } = await setUp();
  answer(1, { timing: 'same' });
  answer(1, { profile: 'reassuring' });
  answer(2, { timing: 'earlier' });
  answer(1, { timing: 'later' });
  for (const comment of ['a', 'ab', 'abc']) post(2, { comment });
  const expected = [
    { trial: 1, comment: '', answers: { timing: 'later', profile: 'reassuring' } },
    { trial: 2, comment: 'abc', answers: { timing: 'earlier' } },
  ];
  await outbox.settled();
  expect(await stored()).toMatchObject(expected);
  expect(shelf.length).toBe(0);

  outbox.sheetArrived(sheet);
  expect(outbox.over(sheet).ratings).toMatchObject(expected);
  outbox.sheetArrived(await ratings.sheet());
  expect(outbox.letters).toEqual([]);
});

test('a failed entry stays on screen, and its retry cannot bring back a value that was corrected since', async () => {
  const { sheet, line, outbox, answer, stored } = await setUp();
  line.cut = true;
  answer(1, { timing: 'same', profile: 'frightening' });
  await outbox.settled();
  expect(outbox.letters).toMatchObject([{ state: 'failed', failure: { en: 'Cut' } }]);
  expect(outbox.over(sheet).ratings[0].answers).toEqual({ timing: 'same', profile: 'frightening' });

  line.cut = false;
  answer(1, { timing: 'later' });
  outbox.retry();
  await outbox.settled();
  expect((await stored())[0].answers).toEqual({ timing: 'later', profile: 'frightening' });
});

test('what a closed window left unsaved waits for its own project, and then arrives', async () => {
  const { ratings, sheet, line, send, shelf, outbox, post, stored } = await setUp();
  line.cut = true;
  post(1, { comment: 'left behind' });
  await outbox.settled();
  line.cut = false;

  await ratings.service.call('projects.create', { name: 'Other' });
  const next = new Outbox(send, shelf);
  next.sheetArrived(await ratings.sheet());
  next.retry();
  await next.settled();
  expect(await stored()).toEqual([]);
  expect(next.over(await ratings.sheet()).ratings).toEqual([]);

  await ratings.service.call('projects.open', { recentId: sheet.projectId });
  next.sheetArrived(await ratings.sheet());
  await next.settled();
  expect(await stored()).toMatchObject([{ comment: 'left behind' }]);
  expect(shelf.length).toBe(0);
});
