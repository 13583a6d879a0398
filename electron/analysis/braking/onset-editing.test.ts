import { expect, test } from 'vitest';
import { scratchFile } from '../../../tests/support/scratch.ts';
import { importRun, startService } from '../../../tests/support/service.ts';
import { simulatedDrive } from '../../../tests/support/simulated-drive.ts';

async function open(drive) {
  const service = startService();
  const runId = await importRun(service, scratchFile('drive.csv', simulatedDrive(drive)));
  const events = async () => (await service.call('braking.review', {})).events;
  const follower = (await events())[0].follower;
  const edit = (time, change, editId = null) =>
    service.call('braking.editOnset', { at: { runId, follower, time }, editId, change });
  return { service, events, edit };
}

test('edits sent before the screen has caught up meet in one onset, and are undone one by one', async () => {
  const { service, events, edit } = await open();
  const moved = await edit(5, { movedTo: 4 });
  const excluded = await edit(5, { excluded: true });
  expect(await events()).toMatchObject([
    { time: 4, gap: expect.closeTo(51.424 + 40 / 3.6, 3), excluded: true, byPedal: true, detected: true },
  ]);
  await service.call('braking.restoreEdit', excluded.before);
  expect(await events()).toMatchObject([{ time: 4, excluded: false }]);
  await service.call('braking.restoreEdit', moved.before);
  expect(await events()).toMatchObject([{ time: 5, source: 'pedal', editId: null }]);
  await service.call('braking.restoreEdit', excluded.after);
  expect(await events()).toMatchObject([{ time: 4, excluded: true }]);
});

test('including an excluded stop again leaves no edit behind', async () => {
  const { events, edit } = await open();
  await edit(5, { excluded: true });
  await edit(5, { excluded: false });
  expect(await events()).toMatchObject([{ editId: null }]);
});

test('an added onset stays one event when finer settings go on to find its stop', async () => {
  const { service, events, edit } = await open({ change: (row) => ({ ...row, pedal: 0 }) });
  await service.call('braking.saveSettings', { onset: { trigger: -3, start: -1 } });
  expect(await events()).toEqual([]);
  await edit(5, { added: true });
  expect(await events()).toMatchObject([{ time: 5, verdict: 'on-line', detected: false, byPedal: false }]);
  await service.call('braking.saveSettings', {});
  expect(await events()).toMatchObject([{ time: 5, source: 'manual', detected: true }]);
});
