import { expect, test } from 'vitest';
import { startRatings } from '../../../tests/support/ratings.ts';
import { scratchFile } from '../../../tests/support/scratch.ts';
import { importRun } from '../../../tests/support/service.ts';
import { DRIVE_HEADER, simulatedDrive } from '../../../tests/support/simulated-drive.ts';
import { refOf } from '../../contract/brake-event.ts';

/** Gaps at 80 behind 40 km/h where φ is −3, 0 and +1 dB. */
const GAPS = [131.792, 51.424, 37.578];

async function withStops() {
  const ratings = await startRatings();
  const subjectId = await ratings.add('S1');
  const files = GAPS.map((onsetGap) => scratchFile(`${onsetGap}.csv`, simulatedDrive({ onsetGap })));
  for (const file of files) await importRun(ratings.service, file, { details: { subjectId } });
  const { events } = await ratings.call('braking.review');
  return { ...ratings, subjectId, files, events };
}

test('answers are counted by Δc and condition, and ranked against their stops', async () => {
  const { rate, call, subjectId, events, files, service } = await withStops();
  for (const [place, timing] of ['earlier', 'later', 'same'].entries()) {
    await rate(subjectId, place + 1, {
      deltaC: 1,
      condition: ['dry', 'Dry', 'ｄｒｙ'][place],
      event: refOf(events[place]),
      answers: { timing },
    });
  }
  await rate(subjectId, 4, { deltaC: 1, condition: 'wet', answers: { timing: 'later' } });
  await rate(subjectId, 5, { deltaC: -3, condition: 'dry', answers: { timing: 'same' } });

  const [timing, profile] = (await call('ratings.results')).questions;
  expect(timing.groups).toMatchObject([
    { deltaC: -3, condition: 'dry', counts: [0, 1, 0] },
    { deltaC: 1, condition: 'dry', counts: [1, 1, 1] },
    { deltaC: 1, condition: 'wet', counts: [0, 0, 1] },
  ]);
  expect(timing.phi).toMatchObject({ n: 3, subjects: 1, rho: expect.closeTo(1 - (6 * 2) / 24) });
  expect(profile).toMatchObject({ groups: [], phi: { n: 0, rho: null } });

  await call('runs.remove', { id: events[0].runId });
  expect((await call('ratings.results')).rows[0]).toMatchObject({ link: refOf(events[0]), event: null });
  await importRun(service, files[0]);
  expect((await call('ratings.results')).rows[0].event.phi).toBeCloseTo(-3, 1);
});

test('the personal Δc takes own onsets but not the assist’s, and is simulated', async () => {
  const { rate, call, subjectId, events } = await withStops();
  const proposal = async () => (await call('ratings.results')).proposals[0];
  expect(await proposal()).toMatchObject({ onsets: { n: 3 }, deltaC: expect.closeTo(-2 / 3 + Math.sqrt(13 / 3), 1) });

  await rate(subjectId, 1, { deltaC: 1, event: refOf(events[2]) });
  expect(await proposal()).toMatchObject({ onsets: { n: 2 }, deltaC: null, simulation: null });
  await rate(subjectId, 1, { answers: { timing: 'later' } });
  expect(await proposal()).toMatchObject({
    deltaC: 1,
    simulation: { peakDeceleration: expect.closeTo(3.27, 1), collided: false },
  });
});

test('an excluded stop counts neither in the rank correlation nor in the personal Δc', async () => {
  const { rate, call, subjectId, events } = await withStops();
  for (const [place, event] of events.entries())
    await rate(subjectId, place + 1, { event: refOf(event), answers: { timing: 'later' } });
  await call('braking.editOnset', { at: refOf(events[0]), editId: null, change: { excluded: true } });
  const { questions, proposals } = await call('ratings.results');
  expect(questions[0]).toMatchObject({ phi: { n: 2 }, peakDeceleration: { n: 2 } });
  expect(proposals[0]).toMatchObject({ onsets: { n: 2, mean: expect.closeTo(0.5, 2) }, deltaC: null });
});

test('the assist’s stops are never the subject’s own, even where one is moved by hand', async () => {
  const { add, call, service } = await startRatings();
  const subjectId = await add('S1');
  const header = DRIVE_HEADER.replace('brake_pedal', 'assist_active');
  for (const [index, onsetGap] of GAPS.entries()) {
    const change = (row) => (index > 0 ? row : { ...row, pedal: 0 });
    await importRun(service, scratchFile(`${index}.csv`, simulatedDrive({ onsetGap, header, change })), {
      details: { subjectId },
    });
  }
  const { events } = await call('braking.review');
  expect(events.map(({ source }) => source)).toEqual(['deceleration', 'assist', 'assist']);
  for (const event of events.slice(0, 2))
    await call('braking.editOnset', { at: refOf(event), editId: null, change: { movedTo: 4.99 } });
  expect((await call('ratings.results')).proposals[0]).toMatchObject({
    onsets: { n: 1, mean: expect.closeTo(-3, 1) },
    cautions: [],
  });
});

test('the personal Δc says when it rests on unsure onsets', async () => {
  const { add, call, service } = await startRatings();
  const subjectId = await add('S1');
  const drive = (name, options) =>
    importRun(service, scratchFile(name, simulatedDrive(options)), { details: { subjectId } });
  const cautions = async () => (await call('ratings.results')).proposals[0].cautions.map(({ en }) => en);
  // The first lies at the edge of the band, and is well measured all the same.
  for (const onsetGap of [37.578, 55, 90]) await drive(`${onsetGap}.csv`, { onsetGap });
  expect(await cautions()).toEqual([]);
  await drive('cut-in.csv', { change: (row) => (row.time < 4.7 ? { ...row, gap: row.gap + 40 } : row) });
  expect(await cautions()).toEqual([expect.stringContaining('unsure onsets: 1 of the subject’s 4')]);
});
