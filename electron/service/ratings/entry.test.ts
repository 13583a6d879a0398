import { setTimeout as pause } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { EVERY_TYPE, startRatings, words } from '../../../tests/support/ratings.ts';
import { ratingRecord } from '../../contract/rating.ts';
import { subjectRecord } from '../../contract/subject.ts';
import { Project } from '../../store/project.ts';

async function inFile({ call }, use) {
  const project = new Project((await call('projects.current')).path, 'write');
  try {
    return use(project.records);
  } finally {
    project.close();
  }
}

test('the same subject and trial, typed differently on two laptops, give the same records', async () => {
  const [a, b] = [await startRatings(), await startRatings()];
  await a.rate(await a.add('S01'), 2, { answers: { timing: 'later', profile: 'reassuring' } });
  const mistyped = await b.add('S10');
  expect(await b.call('subjects.rename', { id: mistyped, code: 'ｓ０１' })).toBe(await b.add(' s01 '));
  await b.rate(await b.add('S01'), 2, { answers: { profile: 'reassuring' } });
  await b.rate(await b.add('S01'), 2, { answers: { timing: 'later' } });

  const stored = (records) => JSON.stringify(records.list(ratingRecord));
  expect(await inFile(b, stored)).toBe(await inFile(a, stored));
  expect((await b.sheet()).subjects).toHaveLength(1);
});

test('a renamed subject keeps their trials, and their old code is free for someone else', async () => {
  const { add, rate, call, sheet } = await startRatings();
  const first = await add('S1');
  await rate(first, 1, { comment: 'mine' });
  expect(await call('subjects.rename', { id: first, code: 'S10' })).toBe(first);
  const second = await add('S1');
  await add('S2');

  expect((await sheet()).subjects.map(({ code }) => code)).toEqual(['S1', 'S2', 'S10']);
  expect((await sheet()).ratings).toMatchObject([{ subjectId: first, comment: 'mine' }]);
  await expect(call('subjects.rename', { id: second, code: 's10' })).rejects.toThrow('Another subject has the code');
});

test('restoring a subject brings back the trials that went with them, and no others', async () => {
  const { add, rate, call, sheet } = await startRatings();
  const id = await add('S1', '山田');
  await rate(id, 1, { answers: { timing: 'same' } });
  await rate(id, 2, { comment: 'a mistake' });
  await rate(id, 2, { comment: '' });
  const { subjects, ratings } = await sheet();
  expect(ratings).toHaveLength(1);

  await call('subjects.remove', { id });
  expect(await sheet()).toMatchObject({ subjects: [], ratings: [] });
  await call('subjects.restore', { id });
  expect(await sheet()).toMatchObject({ subjects, ratings });
});

test('a trial whose subject was removed on another laptop is still shown', async () => {
  const ratings = await startRatings();
  const id = await ratings.add('S1');
  await ratings.rate(id, 1, { comment: 'kept' });
  await inFile(ratings, (records) => records.remove(subjectRecord, id));
  expect((await ratings.call('ratings.results')).rows).toMatchObject([{ subjectCode: 'S1', comment: 'kept' }]);
});

test('an entry for another project, or with an answer that was never offered, is refused', async () => {
  const { add, rate, service, sheet } = await startRatings();
  const id = await add('S1');
  await expect(rate(id, 1, { answers: { timing: 'never' } })).rejects.toThrow('no answer “never”');
  await service.call('projects.create', { name: 'Other' });
  await expect(rate(id, 1, { comment: 'astray' })).rejects.toThrow('meant for another project');
  expect(await sheet()).toMatchObject({ subjects: [], ratings: [] });
});

test('an entry recovered after a crash never silently replaces a newer value', async () => {
  const { add, rate, sheet } = await startRatings();
  const id = await add('S1');
  const comment = async () => (await sheet()).ratings[0].comment;
  await rate(id, 1, { comment: 'Too', answers: { timing: 'same' } });
  await pause(3);
  const typedAt = new Date().toISOString();

  await rate(id, 1, { comment: 'Too late' }, typedAt);
  expect(await comment()).toBe('Too late');
  await rate(id, 1, { comment: 'Too la' }, typedAt);
  expect(await comment()).toBe('Too late');
  await rate(id, 1, { answers: { timing: 'later' } });
  await expect(rate(id, 1, { answers: { timing: 'earlier' } }, typedAt)).rejects.toThrow('has changed since');
  expect((await sheet()).ratings[0].answers).toEqual({ timing: 'later' });
});

test('the history shows each answer, and a stretch of typing as one change', async () => {
  const { add, rate, call } = await startRatings();
  const id = await add('S1');
  for (const comment of ['き', 'きゅう', '急', '急だった']) await rate(id, 1, { comment });
  await rate(id, 1, { answers: { timing: 'same' } });
  await rate(id, 1, { answers: { timing: 'later' } });
  await rate(id, 1, { comment: '' });
  expect(await call('ratings.history')).toMatchObject([
    { before: { comment: '急だった' }, after: { comment: '' } },
    { before: { answers: { timing: 'same' } }, after: { answers: { timing: 'later' } } },
    { after: { answers: { timing: 'same' } } },
    { before: { comment: '' }, after: { comment: '急だった' } },
    { of: 'subject', before: null, subjectCode: 'S1' },
  ]);
});

test('editing a questionnaire leaves old answers their meaning, and pools only unchanged questions', async () => {
  const { add, rate, call, sheet } = await startRatings();
  const id = await add('S1');
  await rate(id, 1, { answers: { timing: 'later', profile: 'frightening' }, deltaC: 1 });
  const edited = structuredClone((await sheet()).questionnaires[0]);
  edited.questions[0].choices[2].label = words('Far too early');
  await call('questionnaires.save', { questionnaire: edited });
  await rate(id, 2, { answers: { timing: 'later', profile: 'frightening' }, deltaC: -1 });
  await expect(rate(id, 1, { answers: { timing: 'same' } })).rejects.toThrow('another version');

  const { rows, questions, proposals } = await call('ratings.results');
  expect(rows.map(({ answers }) => answers[0].label.en)).toEqual(['Later than mine', 'Far too early']);
  expect(questions.map(({ title, groups }) => [title.en, groups.length])).toEqual([
    [expect.stringContaining('Timing of the braking (v1'), 1],
    ['Profile of the deceleration', 2],
    [expect.stringContaining('Timing of the braking (v2'), 1],
  ]);
  expect(proposals[0]).toMatchObject({ deltaC: 1, cautions: [{ en: expect.stringContaining('choices differ') }] });
});

test('versions made on two laptops share an id only where they share their content', async () => {
  const [a, b, c] = [await startRatings(), await startRatings(), await startRatings()];
  const id = await a.call('questionnaires.save', { questionnaire: EVERY_TYPE });
  expect(
    await b.call('questionnaires.save', { questionnaire: { ...EVERY_TYPE, questions: EVERY_TYPE.questions.slice(1) } }),
  ).not.toBe(id);
  expect(await c.call('questionnaires.save', { questionnaire: EVERY_TYPE })).toBe(id);

  const file = b.pick('q.json', await a.call('questionnaires.json', { id }));
  expect(await b.call('questionnaires.load', { file })).toBe(id);
  expect((await b.sheet()).questionnaires.map(({ version }) => version)).toEqual([1, 2, 2]);
});

const question = { id: 'a', type: 'scale', text: 'A' };
test.each([
  [[], 'this is not a questionnaire'],
  [{ name: 'N', questions: [{ ...question, type: 'slider' }] }, 'questions[0].type must be choice'],
  [{ name: 'N', questions: [{ ...question, optinal: true }] }, 'no field “optinal”'],
  [{ name: 'N', questions: [question, { ...question, id: 'A' }] }, 'used twice'],
  [{ name: 'N', questions: [{ ...question, id: 'comment' }] }, 'fixed column'],
  [{ name: 'N', questions: [{ ...question, type: 'choice', choices: [] }] }, 'needs 2 to 10 choices'],
  [{ name: 'N', formatVersion: 2, questions: [{ ...question, future: 1 }] }, 'a newer Track Debrief'],
])('a bad questionnaire file is refused: %j', async (content, message) => {
  const { call, pick, sheet } = await startRatings();
  await expect(call('questionnaires.load', { file: pick('q.json', JSON.stringify(content)) })).rejects.toThrow(message);
  expect((await sheet()).questionnaires).toHaveLength(1);
});
