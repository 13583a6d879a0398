import { readFileSync } from 'node:fs';
import path from 'node:path';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { debrief } from '../../../tests/support/debrief.ts';
import { EVERY_TYPE, startRatings, words } from '../../../tests/support/ratings.ts';
import { scratchFolder } from '../../../tests/support/scratch.ts';
import { hasSharedData, sharedPath } from '../../../tests/support/shared-data.ts';

async function startWith(...questions) {
  const ratings = await startRatings();
  await ratings.call('questionnaires.save', {
    questionnaire: { ...EVERY_TYPE, questions: [...EVERY_TYPE.questions, ...questions] },
  });
  return ratings;
}

describe.skipIf(!hasSharedData)('the small cases', () => {
  const bytes = (name) => readFileSync(sharedPath('cases/ratings', name));

  test.each([
    ['short-row.csv', /line 3: the row has 3 cells, and the header 5/],
    ['totals-row.csv', /line 4: the row "Total" sums up/],
  ])('%s is refused by its line', async (name, message) => {
    const { importCsv, sheet } = await startRatings();
    await expect(importCsv(bytes(name))).rejects.toThrow(message);
    expect((await sheet()).subjects).toEqual([]);
  });

  test('a bracketed number is negative', async () => {
    const { importCsv, sheet } = await startRatings();
    await importCsv(bytes('bracketed-number.csv'));
    expect((await sheet()).ratings).toMatchObject([{ deltaC: -3 }]);
  });

  test('GBK is asked about, in the words of the file, and then read', async () => {
    const { call, pick, sheet } = await startRatings();
    const file = pick('gbk.csv', bytes('gbk.csv'));
    const { question } = await call('ratings.import', { file }).catch((error) => error);
    expect(question.choices.find(({ value }) => value === 'gbk').label.en).toContain('王伟');
    await call('ratings.import', { file, options: { encoding: 'gbk' } });
    expect((await sheet()).subjects).toMatchObject([{ name: '王伟' }]);
  });
});

test('the export’s table holds the screen’s, and brings everything into a new project', async () => {
  const from = await startWith(
    { id: 'verdict', type: 'text', text: words('Verdict') },
    { id: 'time', type: 'number', text: words('Felt time') },
    { id: 'answer_gap', type: 'number', text: words('Another gap') },
  );
  const subjectId = await from.add('Sum', '神田');
  await from.rate(subjectId, 1, {
    comment: `'=1,5${'\nmore'.repeat(150)}`,
    event: { runId: crypto.randomUUID(), follower: 1, time: 12.345 },
    answers: { feel: 'soft', trust: 7.5, gap: 1.234, verdict: 'fine', time: 2, answer_gap: 9 },
  });
  const reworded = { ...EVERY_TYPE, questions: [{ id: 'trust', type: 'scale', text: words('Confidence') }] };
  await from.call('questionnaires.save', { questionnaire: reworded });
  await from.rate(subjectId, 2, { condition: '1,5', answers: { trust: 3 } });
  const [before, screens] = [await from.sheet(), await from.call('ratings.csv', { withNames: true })];

  const folder = scratchFolder();
  const { path: file } = await from.service.call('projects.current', {});
  await from.service.close();
  expect(debrief('export', file, '--out', folder, '--format', 'csv').status).toBe(0);
  const exported = readFileSync(path.join(folder, 'ratings.csv'), 'utf8');
  const headings = (csv) => Papa.parse(csv, { delimiter: ',' }).data[0];
  expect(headings(exported).slice(0, 4)).toEqual(['subject', 'subject_name', 'simulated', 'trial']);
  const unprefixed = headings(exported).map((heading) => heading.replace(/^answer_/, ''));
  expect(headings(screens).filter((heading) => !unprefixed.includes(heading))).toEqual(['subject_notes']);

  for (const csv of [exported, screens]) {
    const to = await startRatings();
    expect((await to.importCsv(csv)).warnings).toEqual([]);
    const after = await to.sheet();
    expect([after.subjects, after.ratings]).toEqual([before.subjects, before.ratings]);
  }
});

test('the screen’s table of release 0.1 is read, with a question that is named like a result', async () => {
  const { importCsv, sheet } = await startWith({ id: 'time', type: 'number', text: words('Felt time') });
  await importCsv(
    'subject,name,trial,delta_c [dB],condition,time,comment,run,run_id,follower,onset_time [s],subject_notes,simulated,questionnaire\n' +
      'S1,Ann,1,1,Dry,2.5,,a.csv,0b9e4c1a-5c1e-4a57-9d0e-3f6a2b7c8d90,2,12.5,glasses,false,\n',
  );
  expect(await sheet()).toMatchObject({
    subjects: [{ name: 'Ann', notes: 'glasses' }],
    ratings: [{ answers: { time: 2.5 }, event: { follower: 2, time: 12.5 } }],
  });
});

test('the export of release 0.1 is read, with its answers and its link', async () => {
  const { importCsv, sheet } = await startRatings();
  const { warnings } = await importCsv(
    'subject,subject_name,simulated,trial,delta_c [dB],condition,answer_timing,comment,questionnaire,run_id,follower,' +
      'time [s],verdict,excluded,phi [dB],peak_deceleration [m/s2],cautions,run_warnings\n' +
      'S1,Ann,false,1,1,Dry,later,,,0b9e4c1a-5c1e-4a57-9d0e-3f6a2b7c8d90,1,12.5,late,false,2.1,4.2,,\n',
  );
  expect(warnings).toEqual([]);
  expect(await sheet()).toMatchObject({
    subjects: [{ name: 'Ann' }],
    ratings: [{ answers: { timing: 'later' }, event: { follower: 1, time: 12.5 } }],
  });
});

test.each([
  ['a first row that looks like units', 'subject,trial,condition,why\nS1,1,A,m\n', { why: 'm' }],
  ['Excel’s sep line', 'sep=;\nsubject;trial;trust\nS1;1;7,5\n', { trust: 7.5 }],
  [
    'NUL after a code',
    'subject,trial,why\nS1\0,1,a long enough answer to count as text\0\n' + 'S1,2,more\n'.repeat(9),
    { why: 'a long enough answer to count as text' },
  ],
  ['thousands', 'subject;trial;gap [m]\nS1;1;1.250,5\n', { gap: 1250.5 }],
  ['a minus behind', 'subject,trial,gap\nS1,1,2-\n', { gap: -2 }],
  ['R’s row numbers', '"subject","trial","trust"\n"1","S1",1,7\n"2","S1",2,8\n', { trust: 7 }],
  ['a question told apart by its brackets', 'subject,trial,Grip (rear)\nS1,1,4\n', { b: 4 }],
  ['a comment that looks like a decimal comma', 'subject,trial,gap,comment\nS1,1,1.234,"1,5"\n', { gap: 1.234 }],
])('a sheet with %s is read', async (_, csv, answers) => {
  const { importCsv, sheet } = await startWith(
    { id: 'a', type: 'scale', text: words('Grip (front)') },
    { id: 'b', type: 'scale', text: words('Grip (rear)') },
  );
  await importCsv(csv);
  expect((await sheet()).ratings.find(({ trial }) => trial === 1).answers).toEqual(answers);
});

test('a list of subjects needs no trials', async () => {
  const { importCsv, sheet } = await startRatings();
  await importCsv('Panel\nCode;Name\nA;Ann\nM;Mai\n');
  expect((await sheet()).subjects.map(({ code, name }) => `${code} ${name}`)).toEqual(['A Ann', 'M Mai']);
});

test.each([
  ['subject,trial,gap [cm]\nS1,1,250\n', /column "gap".*"cm".*"m"/],
  ['subject,trial,trust\nS1,1,10.5\n', /line 2, column "trust".*from 1 to 10/],
  ['subject;trial;gap\nS1;1;1.250\n', /line 2.*1\.250/],
  ['subject,trial,answer_trust,trust\nS1,1,7,8\n', /columns 3 and 4 are both named "trust"/],
  ['trial,subject,trust\n1,S1,7\n2,Mittelwert,7\n', /line 3: the row "Mittelwert"/],
])('%j is refused', async (csv, message) => {
  await expect((await startWith()).importCsv(csv)).rejects.toThrow(message);
});

test('a half point is counted as itself', async () => {
  const { importCsv, call } = await startWith();
  await importCsv('subject,trial,trust\nS1,1,7.5\nS1,2,8\nS1,3,7.5\n');
  const { options, groups } = (await call('ratings.results')).questions.find(({ key }) => key === 'trust');
  expect(options.map(({ en }, place) => `${en}:${groups[0].counts[place]}`).join(' ')).toBe(
    '1:0 2:0 3:0 4:0 5:0 6:0 7:0 7.5:2 8:1 9:0 10:0',
  );
});
