import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { asCsv, passingRows, passingScene } from '../../tests/support/passing-log.ts';
import { startRatings, words } from '../../tests/support/ratings.ts';
import { csvRows, readParquet, textOf, unzipped, workbookXml } from '../../tests/support/reports.ts';
import { scratchFile, scratchFolder } from '../../tests/support/scratch.ts';
import { importRun } from '../../tests/support/service.ts';
import { DRIVE_HEADER, simulatedDrive } from '../../tests/support/simulated-drive.ts';
import { trailerCsv } from '../../tests/support/trailer-log.ts';
import { brakingSettings, refOf } from '../contract/brake-event.ts';
import { savedLineRecord } from '../contract/braking-lines.ts';
import { trailerSetupRecord } from '../contract/friction-records.ts';
import { questionnaireRecord, ratingSettings } from '../contract/questionnaire.ts';
import { subjectRecord } from '../contract/subject.ts';
import { Project } from '../store/project.ts';
import { identified } from '../analysis/ratings/questionnaires.ts';

/** The name and the text of every file that can be handed on. */
async function everyFile(service, withNames) {
  const texts = { 'ratings table': await service.call('ratings.csv', { withNames }) };
  for (const language of ['en', 'ja']) {
    const report = await service.call('report.make', { withNames, language });
    texts[`${language} report`] = report.name + textOf(readFileSync(service.files.pathOf(report), 'utf8'));
    const zip = await service.call('report.export', { withNames, language });
    for (const [name, bytes] of Object.entries(unzipped(service.files.pathOf(zip)))) {
      const read = { '.xlsx': workbookXml, '.parquet': async () => JSON.stringify(await readParquet(bytes)) };
      const text = await (read[path.extname(name)] ?? ((plain) => Buffer.from(plain).toString()))(bytes);
      texts[`${language} ${name}`] = zip.name + name + text;
    }
  }
  return texts;
}

function change(file, edit) {
  const project = new Project(file, 'write');
  edit(project.records);
  project.close();
}

test.each([
  ['山田太郎', '山田'],
  ['Taro Yamada', 'Yamada'],
])('%s is in no file, wherever %s was typed or logged', async (fullName, surname) => {
  const at = (place) => `${surname}_${place}`;
  const file = path.join(scratchFolder(), `${at('day')}.debrief`);
  const { service, add, rate } = await startRatings({ project: file });
  const subjectId = await add(at('code'), fullName);
  const drive = (name, content, options = {}) => importRun(service, scratchFile(name, content), options);

  const log = simulatedDrive({ header: DRIVE_HEADER.replace('gap', at('channel')).replace('time [s]', at('time')) });
  const runId = await drive(
    `${at('log')}.csv`,
    log.replace(/^.+$/gm, (row, from) => `${row},${from ? at('word') : 'driver'}`),
    {
      options: { timeColumn: at('time') },
      choices: { gap: { channel: at('channel'), unit: 'm' } },
      details: {
        subjectId,
        ...Object.fromEntries(['name', 'condition', 'vehicle', 'notes'].map((key) => [key, at(key)])),
      },
    },
  );
  await drive(`${at('unmapped')}.csv`, 'time [s],gap [m]\n0,1\n1,2\n');
  await drive('raw.log', '(1.0) can0 123#01\n(1.1) can0 123#02\n', {
    dbcs: [scratchFile(`${at('dbc')}.dbc`, 'BO_ 291 M: 1 X\n SG_ S : 0|8@1+ (1,0) [0|0] "" X\n')],
  });
  const road = await drive(`${at('road')}.csv`, trailerCsv({}));
  const pass = await drive(`${at('pass')}.csv`, asCsv(passingRows()), { details: { subjectId } });
  await service.call('passing.saveScene', { name: at('scene'), scene: passingScene, runIds: [pass] });
  const choices = [at('choice'), 'other'].map((id) => ({ id, label: words(id) }));
  const { id: questionnaireId, ...questionnaire } = identified({
    name: words(at('questionnaire')),
    questions: [
      { id: at('id'), type: 'choice', text: words(at('question')), choices },
      { id: 'why', type: 'text', text: words('Why') },
    ],
  });
  change(file, (records) => {
    records.put(questionnaireRecord, questionnaireId, questionnaire);
    records.saveSettings(ratingSettings, { questionnaireId });
    records.put(trailerSetupRecord, road, { tyre: at('tyre') });
    records.saveSettings(brakingSettings, { lineName: at('line') });
    const { line } = records.settings(brakingSettings);
    records.put(savedLineRecord, 'a', { name: at('line'), line, rmsDb: 1, count: 9, simulated: false, cautions: [] });
  });
  const [stop] = (await service.call('braking.review', { runIds: [runId] })).events;
  const answers = { [at('id')]: at('choice'), why: at('answer') };
  await rate(subjectId, 1, { event: refOf(stop), condition: at('trial'), comment: at('comment'), answers });
  await rate(subjectId, 2, { event: { ...refOf(stop), time: 13.5 } });

  const named = Object.values(await everyFile(service, true)).join();
  const places =
    'day code log channel time word name condition vehicle notes unmapped dbc road pass scene choice id question tyre line answer trial comment';
  expect(places.split(' ').filter((place) => !named.includes(at(place)))).toEqual([]);

  const hidden = await everyFile(service, false);
  const leaks = Object.entries(hidden).flatMap(([name, text]) =>
    [...new Set(text.match(/(山田|太郎|yamada|taro).{0,12}/gi))].map((leak) => `${name}: ${leak}`),
  );
  expect(leaks).toEqual([]);
  expect(hidden['en report']).toMatch(/\*\*\*_choice 1 other 0.*\*\*\*_comment/);
  expect(await service.call('report.hideNames', { texts: [at('comment'), 'Early'] })).toEqual(['***_comment', 'Early']);
});

test('former names are left out too, what was apart stays apart, and the product’s own words stay', async () => {
  const file = path.join(scratchFolder(), 'day.debrief');
  const { service, add } = await startRatings({ project: file });
  const [renamed, removed] = [await add('S1', 'Suzuki'), await add('S2', 'Tanaka'), await add('S3', 'Snow Early')];
  change(file, (records) => {
    records.put(subjectRecord, renamed, { code: 'S1', name: '' });
    records.remove(subjectRecord, removed);
  });
  for (const [index, condition] of ['Suzuki set-up', 'Tanaka set-up'].entries()) {
    const log = scratchFile('drive.csv', simulatedDrive({ onsetGap: 90 + index }));
    await importRun(service, log, { details: { condition, roadState: 'snow' } });
  }
  const files = await everyFile(service, false);
  expect(Object.values(files).join()).not.toMatch(/suzuki|tanaka/i);
  const rows = (name) => csvRows(Buffer.from(files[name].slice(files[name].indexOf('\uFEFF'))));
  expect(rows('en events.csv')).toMatchObject([
    { condition: '*** set-up', verdict: 'early' },
    { condition: '*** set-up (2)', verdict: 'early' },
  ]);
  expect(rows('en runs.csv')[0].road_state).toBe('snow');
  expect(files['en report']).toContain('▼ Early');
});
