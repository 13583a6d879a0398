import * as fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { EVERY_TYPE, startRatings } from '../../../tests/support/ratings.ts';

const pieces = fc.constantFrom('=', '+', '-', '@', "'", '"', ',', ';', '\t', '\n', ' ', 'a', '1', 'NA', '怖い', '😀');
const text = fc.array(pieces, { maxLength: 6 }).map((parts) => parts.join('').trim());
const filled = text.filter(Boolean);
const number = (limit) => fc.double({ min: -limit, max: limit, noNaN: true }).map((value) => value + 0);
const trial = fc.record({
  deltaC: fc.option(number(30)),
  condition: text,
  comment: text,
  event: fc.option(fc.record({ runId: fc.uuid(), follower: fc.nat(5), time: number(1e4) })),
  answers: fc.record(
    {
      feel: fc.constantFrom('soft', 'hard'),
      trust: fc.double({ min: 1, max: 10, noNaN: true }),
      gap: fc.oneof(number(1e6), fc.constant(1.234)),
      why: filled,
    },
    { requiredKeys: [] },
  ),
});

test('any ratings survive a round trip into a new project exactly, as text, and a second import adds nothing', async () => {
  const subjects = fc.array(fc.record({ code: filled, name: text, trials: fc.array(trial, { maxLength: 4 }) }), {
    minLength: 1,
    maxLength: 8,
  });
  await fc.assert(
    fc.asyncProperty(subjects, async (people) => {
      const [from, to] = [await startRatings(), await startRatings()];
      await from.rate(await from.add('paper'), 1, { answers: { timing: 'later' } });
      await from.call('questionnaires.save', { questionnaire: EVERY_TYPE });
      for (const [place, { code, name, trials }] of people.entries()) {
        const id = await from.add(`${code}${place}`, name.trim());
        for (const [index, change] of trials.entries()) await from.rate(id, index + 1, change);
      }
      const csv = await from.call('ratings.csv', { withNames: true });
      const formulas = Papa.parse(csv, { delimiter: ',' })
        .data.flat()
        .filter((cell) => /^[=+\-@\t]/.test(cell) && !Number.isFinite(Number(cell)));
      expect(formulas).toEqual([]);

      expect((await to.importCsv(csv)).warnings).toEqual([]);
      const [before, after] = [await from.sheet(), await to.sheet()];
      expect([after.subjects, after.ratings]).toEqual([before.subjects, before.ratings]);
      expect(await to.importCsv(csv)).toMatchObject({
        added: 0,
        updated: 0,
        unchanged: before.ratings.length,
        conflicts: [],
      });
      expect((await to.sheet()).sequence).toBe(after.sequence);
    }),
    { numRuns: 12 },
  );
});

test('the file starts with the mark that Excel needs, and can leave out names and notes', async () => {
  const { add, rate, call } = await startRatings();
  const subjectId = await add('S1', '山田');
  await call('ratings.enter', { entry: { of: 'subject', subjectId, change: { notes: '眼鏡' } } });
  await rate(subjectId, 1, { deltaC: -3, comment: '=怖い' });
  const csv = await call('ratings.csv', { withNames: false });
  expect(csv).toMatch(/^\uFEFFsubject,simulated,trial,.*\r\nS1,false,1,-3,,,,"'=怖い",/);
  expect(csv).not.toMatch(/山田|眼鏡/);
  expect(await call('ratings.csv', { withNames: true })).toMatch(/山田.*眼鏡/);
});

test('a differing value stays unless it was shown and chosen; an empty cell clears nothing', async () => {
  const { add, rate, importCsv, sheet } = await startRatings();
  const id = await add('S1');
  await rate(id, 1, { comment: 'mine', answers: { timing: 'same' } });
  const csv = 'subject,trial,timing,profile,comment\ns1,1,later,reassuring,\n';
  const { conflicts } = await importCsv(csv);
  expect(conflicts).toMatchObject([
    { subjectCode: 'S1', trial: 1, inProject: { en: 'About the same' }, inFile: { en: 'Later than mine' } },
  ]);
  expect((await sheet()).ratings).toMatchObject([
    { comment: 'mine', answers: { timing: 'same', profile: 'reassuring' } },
  ]);

  await rate(id, 1, { answers: { timing: 'earlier' } });
  const again = await importCsv(csv, [conflicts[0].key]);
  expect((await sheet()).ratings[0].answers.timing).toBe('earlier');
  await importCsv(csv, [again.conflicts[0].key]);
  expect((await sheet()).ratings[0].answers.timing).toBe('later');
});

test('answers to another questionnaire replace a trial’s answers together, or not at all', async () => {
  const [a, b] = [await startRatings(), await startRatings()];
  await a.call('questionnaires.save', { questionnaire: EVERY_TYPE });
  await a.rate(await a.add('S1'), 1, { answers: { trust: 7 } });
  await b.rate(await b.add('S1'), 1, { answers: { timing: 'same' } });
  const csv = await a.call('ratings.csv', { withNames: false });
  const { conflicts } = await b.importCsv(csv);
  expect((await b.sheet()).ratings[0].answers).toEqual({ timing: 'same' });
  await b.importCsv(csv, [conflicts[0].key]);
  expect((await b.sheet()).ratings).toEqual((await a.sheet()).ratings);
  expect((await b.call('ratings.results')).rows[0].answers).toMatchObject([{ value: 7 }]);
});

const SHIFT_JIS = '94ed8cb18ed22c8e8e8d732c83a2632c74696d696e670d0a53312c312c2d312e352c8ea995aa82e682e8927882a20d0a';
test.each([
  [
    'a title, semicolons and decimal commas',
    'Day 2\n\n Subject ;TRIAL;Delta C (dB);Timing of the braking\n;;;\nS1;1,0;−1,5;LATER THAN MINE\n',
  ],
  ['UTF-16 with tabs', Buffer.from('\uFEFFsubject\ttrial\tΔc\ttiming\r\nS1\t１\t-1.5 dB\tlater\r\n', 'utf16le')],
  ['Shift_JIS with Japanese headings', Buffer.from(SHIFT_JIS, 'hex')],
  ['a row of units', 'subject, trial, delta_c, timing\n, -, [dB],\nS1, 1, -1.5, later'],
  ['a trial over two rows', 'subject,trial,delta_c,timing\nS1,1,-1.5,NA\nS1,1,,later'],
])('a sheet with %s is read', async (_, content) => {
  const { importCsv, sheet } = await startRatings();
  expect(await importCsv(content)).toMatchObject({ newSubjects: ['S1'], added: 1, warnings: [] });
  expect((await sheet()).ratings).toMatchObject([{ trial: 1, deltaC: -1.5, answers: { timing: 'later' } }]);
});

test('an unknown column, and a code that lost its zeros, are pointed out', async () => {
  const { add, importCsv } = await startRatings();
  await add('007');
  const { warnings } = await importCsv('subject,trial,timing,mood\n7,1,same,fine\n');
  expect(warnings.map(({ en }) => en)).toEqual([expect.stringContaining('“mood”'), expect.stringContaining('“007”')]);
});

const GOOD = 'subject,trial,delta_c,timing,comment\nS1,1,1,later,"two\nlines"\n';
test.each(
  [
    ['', 'holds no table'],
    [`${GOOD}S2,1,1,soon,`, 'line 4, column "timing": it is "soon", but needs one of earlier, same, later'],
    [`${GOOD}S2,1.5,1,same,`, 'line 4, column "trial": it is "1.5"'],
    [`${GOOD},2,1,same,`, 'line 4, column "subject": it is empty'],
    [`${GOOD}S2,1,99,same,`, 'line 4, column "delta_c": it is "99"'],
    [`${GOOD}S2,1,1,same,"open\nS3,1,1,same,`, 'line 4: a quote is opened'],
    [`${GOOD}S2,1,1,same,a,b`, 'line 4: the row has more cells'],
    [`${GOOD}S1,1,1,same,`, 'line 4: Timing of the braking of S1 is “About the same”, but “Later than mine”'],
    ['person,trial\nS1,1', 'no column "subject"'],
    ['subject,timing\nS1,later', 'no column "trial"'],
    ['subject,trial,timing,questionnaire\nS1,1,later,q-0123', 'load its JSON file first'],
    [GOOD + 'S2,1,,,\n'.repeat(20_001), 'more than 20000 rows'],
  ].map(([content, message]) => [message, content]),
)('a bad file imports nothing: %s', async (message, content) => {
  const { importCsv, sheet } = await startRatings();
  await expect(importCsv(content)).rejects.toThrow(message);
  expect((await sheet()).subjects).toEqual([]);
});
