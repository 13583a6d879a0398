import { expect, test } from 'vitest';
import { startRatings } from '../../../tests/support/ratings.ts';

async function start() {
  const ratings = await startRatings();
  const { service, call, sheet } = ratings;
  const subjectId = await ratings.add('S1');
  const notices = [];
  service.subscribe((event) => event.type === 'notice' && notices.push(event.wording.en));
  async function enter(undoStep, { answers, ...change }) {
    if (answers) change.answers = { questionnaireId: (await sheet()).questionnaireId, values: answers };
    return call('ratings.enter', { entry: { of: 'trial', subjectId, trial: 1, change }, undoStep });
  }
  const [undo, redo] = ['undo', 'redo'].map((direction) => (step) => call('history.replay', { step, direction }));
  const trials = async () => (await sheet()).ratings;
  return { ...ratings, subjectId, notices, enter, undo, redo, trials };
}

test('a stretch of typing is undone and redone as one, by further revisions', async () => {
  const { enter, undo, redo, trials } = await start();
  await enter('answer', { answers: { timing: 'later' } });
  await enter('typing', { comment: 'g' });
  const typed = await enter('typing', { comment: 'good' });

  expect(await undo('typing')).toBe(typed + 1);
  expect(await trials()).toMatchObject([{ comment: '', answers: { timing: 'later' } }]);
  await undo('answer');
  expect(await trials()).toEqual([]);
  await redo('answer');
  await redo('typing');
  expect(await trials()).toMatchObject([{ comment: 'good', answers: { timing: 'later' } }]);
});

test('other fields keep what was entered elsewhere, also in the middle of the step', async () => {
  const { enter, undo, redo, trials } = await start();
  await enter('mine', { answers: { timing: 'later' } });
  await enter(undefined, { answers: { profile: 'reassuring' } });
  await enter('mine', { comment: 'good' });

  await undo('mine');
  expect((await trials()).map(({ comment, answers }) => [comment, answers])).toEqual([['', { profile: 'reassuring' }]]);
  await redo('mine');
  expect(await trials()).toMatchObject([{ comment: 'good', answers: { timing: 'later', profile: 'reassuring' } }]);
});

test('a field that has changed since is not overwritten, and the user is told', async () => {
  const { enter, undo, trials, notices } = await start();
  await enter('mine', { comment: 'mine', deltaC: 2 });
  await enter(undefined, { comment: 'theirs' });

  expect([await undo('mine'), await undo('never sent')]).toEqual([null, null]);
  expect(await trials()).toMatchObject([{ comment: 'theirs', deltaC: 2 }]);
  expect(notices).toEqual([expect.stringMatching(/^Subject S1, trial 1 has/), expect.stringMatching(/not saved/)]);
});

test('a subject comes back with their trials, and is not removed again over a later rating', async () => {
  const { enter, undo, redo, call, sheet, subjectId } = await start();
  await enter(undefined, { comment: 'good' });
  await call('subjects.remove', { id: subjectId, undoStep: 'removal' });
  await undo('removal');
  expect(await sheet()).toMatchObject({ subjects: [{ code: 'S1' }], ratings: [{ comment: 'good' }] });

  await enter(undefined, { answers: { timing: 'later' } });
  expect(await redo('removal')).toBeNull();
  expect(await sheet()).toMatchObject({ subjects: [{ code: 'S1' }], ratings: [{ comment: 'good' }] });
});
