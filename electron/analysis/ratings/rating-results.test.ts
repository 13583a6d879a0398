import { expect, test } from 'vitest';
import { startRatings } from '../../../tests/support/ratings.ts';
import { scratchFile } from '../../../tests/support/scratch.ts';
import { importRun } from '../../../tests/support/service.ts';
import { simulatedDrive } from '../../../tests/support/simulated-drive.ts';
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
