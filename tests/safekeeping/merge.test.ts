import { readdirSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Project } from '../../electron/store/project.ts';
import { debrief, debriefJson } from '../support/debrief.ts';
import { fingerprint, newProjectPath, startLaptop } from '../support/laptop.ts';
import { EVERY_TYPE } from '../support/ratings.ts';
import { scratchFile } from '../support/scratch.ts';
import { importRun } from '../support/service.ts';
import { CAN_CHOICES, SIMULATED_DBC, simulatedCanDrive } from '../support/simulated-can-drive.ts';
import path from 'node:path';

const shown = (conflicts) =>
  conflicts.map((one) => [one.about.en, one.field.en, one.here.value.en, one.other.value.en]);

async function twoLaptops() {
  const [car, desk] = [await startLaptop(), await startLaptop()];
  const subject = await car.add('S01');
  await desk.add('S01');
  return { car, desk, subject };
}

describe('merging', () => {
  test('ratings from one laptop meet logs from the other, once, and the other is not changed', async () => {
    const { car, desk, subject } = await twoLaptops();
    await car.rate(subject, 1, { deltaC: 1, answers: { timing: 'later' } });
    await desk.importDrive({}, { subjectId: subject });
    const dbcs = [scratchFile('car.dbc', SIMULATED_DBC)];
    await importRun(desk.service, scratchFile('car.log', simulatedCanDrive()), { dbcs, choices: CAN_CHOICES });
    await desk.service.close();
    const before = fingerprint(desk.project);

    expect(await car.merge(desk)).toMatchObject({ logs: 2, dbcs: 1, conflicts: [], warnings: [] });
    const stops = await car.stops();
    expect(stops.map(({ subjectCode, verdict }) => [subjectCode, verdict])).toEqual([
      ['S01', 'on-line'],
      [null, 'on-line'],
    ]);
    for (const { gap } of stops) expect(gap).toBeCloseTo(51.424, 2);
    const sheet = await car.sheet();
    expect(sheet.subjects).toHaveLength(1);
    expect(sheet.ratings).toMatchObject([{ answers: { timing: 'later' } }]);

    expect(await car.merge(desk)).toEqual({ logs: 0, dbcs: 0, records: [], conflicts: [], warnings: [] });
    expect(await car.sheet()).toEqual(sheet);
    expect(fingerprint(desk.project)).toBe(before);
    expect(readdirSync(path.dirname(desk.project))).toEqual(['day.debrief']);
  });

  test('a conflict keeps both answers, lets the rest through, and stays decided in both directions', async () => {
    const { car, desk, subject } = await twoLaptops();
    await car.rate(subject, 2, { comment: 'Smooth', answers: { timing: 'later' } });
    await desk.rate(subject, 2, { comment: 'Windy', answers: { timing: 'earlier', profile: 'reassuring' } });

    expect(shown((await car.merge(desk)).conflicts)).toEqual([
      ['Subject S01, trial 2', 'Comment', 'Smooth', 'Windy'],
      ['Subject S01, trial 2', 'Timing of the braking', 'Later than mine', 'Earlier than mine'],
    ]);
    expect(await car.ratings()).toMatchObject([{ answers: { timing: 'later', profile: 'reassuring' } }]);
    expect((await desk.merge(car)).conflicts).toHaveLength(2);
    expect(await desk.ratings()).toMatchObject([{ comment: 'Windy', answers: { timing: 'earlier' } }]);

    await car.decide('Timing', 'here');
    await desk.rate(subject, 2, { condition: 'Wet' });
    expect(shown((await desk.merge(car)).conflicts)).toEqual([['Subject S01, trial 2', 'Comment', 'Windy', 'Smooth']]);
    await desk.decide('Comment', 'both');
    for (const [into, from] of [
      [car, desk],
      [desk, car],
      [car, desk],
    ]) {
      expect((await into.merge(from)).conflicts).toEqual([]);
      expect(await into.ratings()).toMatchObject([
        { comment: 'Windy\nSmooth', condition: 'Wet', answers: { timing: 'later', profile: 'reassuring' } },
      ]);
    }
  });

  test('opposite decisions on the two laptops conflict again, and a stale decision is refused', async () => {
    const { car, desk, subject } = await twoLaptops();
    await car.rate(subject, 1, { answers: { timing: 'later' } });
    await desk.rate(subject, 1, { answers: { timing: 'earlier' } });
    await car.merge(desk);
    await desk.merge(car);
    await car.decide('Timing', 'here');
    await desk.decide('Timing', 'here');
    const [{ id }] = (await car.merge(desk)).conflicts;
    await car.rate(subject, 1, { answers: { timing: 'same' } });
    await expect(car.call('merge.decide', { decisions: [{ id, keep: 'other' }] })).rejects.toThrow(/no open conflict/);
    expect(shown(await car.conflicts())[0].slice(2)).toEqual(['About the same', 'Earlier than mine']);
  });

  test('what cannot be mixed is decided whole: another Δc, another questionnaire, a removal', async () => {
    const { car, desk, subject } = await twoLaptops();
    await car.rate(subject, 3, { comment: 'First' });
    await desk.merge(car);
    await car.rate(subject, 3, { comment: '' });
    await desk.rate(subject, 3, { comment: 'First, then more' });
    await car.rate(subject, 1, { deltaC: 1, answers: { timing: 'later' } });
    await desk.rate(subject, 1, { deltaC: -3, answers: { profile: 'frightening' } });
    await car.rate(subject, 2, { answers: { timing: 'same' } });
    await desk.call('questionnaires.save', { questionnaire: EVERY_TYPE });
    await desk.rate(subject, 2, { answers: { trust: 7 } });

    const { conflicts } = await car.merge(desk);
    expect(shown(conflicts).map((row) => row.slice(2))).toEqual([
      [
        expect.stringMatching(/^Δc: \+1 dB\nTiming of the braking: Later than mine$/),
        expect.stringMatching(/^Δc: −3 dB\nProfile of the deceleration: Frightening$/),
      ],
      [expect.stringContaining('About the same'), expect.stringMatching(/Trust: 7\nQuestionnaire: Ride v2/)],
      ['(removed)', expect.stringContaining('Comment: First, then more')],
    ]);
    await car.call('merge.decide', { decisions: conflicts.map(({ id }) => ({ id, keep: 'other' })) });
    expect(await car.ratings()).toEqual(await desk.ratings());
  });

  test('one log imported on both laptops is one run, and settings merge by field', async () => {
    const [car, desk] = [await startLaptop(), await startLaptop()];
    const id = await car.importDrive({}, { roadState: 'wet' });
    await desk.importDrive({}, { notes: 'Gusts' });
    await desk.call('runs.update', { id, details: { name: 'Lap 1' } });
    const settings = await car.call('braking.settings');
    await car.call('braking.saveSettings', { ...settings, band: 2 });
    await desk.call('braking.saveSettings', { ...settings, band: 3, onset: { ...settings.onset, smoothing: 2 } });

    const summary = await car.merge(desk);
    expect(shown(summary.conflicts)).toEqual([['Braking settings', 'On the line within ±', '2 dB', '3 dB']]);
    expect(summary.warnings[0].en).toMatch(/Braking settings were brought over/);
    expect(await car.runs()).toMatchObject([{ name: 'Lap 1', roadState: 'wet', notes: 'Gusts' }]);
    expect(await car.call('braking.settings')).toMatchObject({ band: 2, onset: { smoothing: 2 } });

    await car.call('runs.remove', { id });
    expect(await car.merge(desk)).toMatchObject({ logs: 0, records: [] });
    expect((await desk.merge(car)).warnings.map(({ en }) => en)).toContainEqual(
      expect.stringMatching(/Removed.*Run Lap 1/),
    );
    expect(await desk.runs()).toEqual([]);
  });

  test('the sample stays simulated in a real project, and a cancelled merge leaves nothing', async () => {
    const [real, other] = [await startLaptop(), await startLaptop()];
    await real.add('S01');
    await real.importDrive();
    const { path: project } = await other.call('projects.openSample');
    const file = real.service.files.grant(project);

    const stop = real.service.subscribe((event) => event.type === 'progress' && real.service.cancel('merge'));
    expect(await real.service.request('merge', 'merge.project', { file })).toMatchObject({
      failure: { kind: 'cancelled' },
    });
    stop();
    expect(await real.runs()).toHaveLength(1);

    expect((await real.merge({ project })).conflicts).toEqual([]);
    const [own, ...simulated] = await real.runs();
    expect(own.simulated).toBe(false);
    expect(simulated).toEqual(await other.runs());
    expect(simulated.length).toBeGreaterThan(25);
    expect(simulated.every((run) => run.simulated)).toBe(true);
    expect((await real.sheet()).subjects.filter((one) => !one.simulated)).toMatchObject([{ code: 'S01' }]);
    await real.service.close();
    const closed = new Project(real.project, 'read');
    expect(closed.db.prepare('SELECT count(*) FROM logs').pluck().get()).toBe(1 + simulated.length);
    closed.close();
  });

  test('the command line merges, lists and decides, and refuses what is no other project', async () => {
    const { car, desk, subject } = await twoLaptops();
    await car.rate(subject, 1, { answers: { timing: 'later' } });
    await desk.rate(subject, 1, { answers: { timing: 'earlier' } });
    await desk.service.close();
    const text = newProjectPath('text');
    writeFileSync(text, 'subject,trial\n');
    await expect(car.merge({ project: text })).rejects.toThrow(/text\.debrief is not a Track Debrief project/);
    await expect(car.merge(car)).rejects.toThrow(/this project itself/);
    await expect(car.merge({ project: newProjectPath() })).rejects.toThrow(/no such project/);
    await car.service.close();

    const { conflicts } = debriefJson('merge', car.project, desk.project);
    expect(conflicts).toMatchObject([
      { subject: 'S01', trial: 1, here: 'Later than mine', other: 'Earlier than mine' },
    ]);
    expect(debrief('conflicts', car.project).stdout).toContain(`${conflicts[0].id}  Subject S01, trial 1: Timing`);
    expect(debrief('report', car.project, '--out', `${car.project}.html`).stderr).toMatch(/undecided conflicts \(1\)/);
    expect(debriefJson('decide', car.project, conflicts[0].id, '--keep', 'other')).toEqual({ conflicts: [] });
    expect(await (await startLaptop(car)).ratings()).toMatchObject([{ answers: { timing: 'earlier' } }]);
  });
});
