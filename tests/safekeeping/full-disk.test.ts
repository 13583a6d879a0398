import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { appStarter } from '../support/app-process.ts';
import { newProjectPath, startLaptop } from '../support/laptop.ts';
import { scratchFolder } from '../support/scratch.ts';
import { ratedProject } from '../support/whole-project.ts';

const DISK_BYTES = 2 ** 21;

/** Starts a program that alone sees a small disk at `folder`. It needs Linux's user namespaces, and no privileges. */
const withSmallDisk = (folder) => [
  ...['unshare', '--map-root-user', '--mount', 'sh', '-c'],
  ...[`mount -t tmpfs -o size=${DISK_BYTES} small "$0" && exec "$@"`, folder],
];

test('on a disk that is really full, a rating is refused, and is saved once there is room, or elsewhere', async (context) => {
  const [disk, elsewhere] = [scratchFolder(), newProjectPath()];
  const [program, ...options] = withSmallDisk(disk);
  context.skip(spawnSync(program, [...options, 'true']).status !== 0, 'This system cannot make a small disk');

  const { pid, call, kill } = appStarter()({ dataFolder: scratchFolder(), through: withSmallDisk(disk) });
  const seenFromHere = `/proc/${pid}/root${disk}`;
  const filler = path.join(seenFromHere, 'holiday.mp4');
  const fillDisk = () => expect(() => writeFileSync(filler, Buffer.alloc(DISK_BYTES))).toThrow(/ENOSPC/);
  const { id: projectId } = await call('projects.create', { file: { grant: path.join(disk, 'day.debrief') } });
  await call('merge.project', { file: { grant: await ratedProject() } });
  const subjectId = await call('subjects.add', { projectId, code: 'S02' });
  const type = (trial, comment) =>
    call('ratings.enter', { projectId, entry: { of: 'trial', subjectId, trial, change: { comment } } });

  fillDisk();
  await expect(type(1, 'Second try')).rejects.toThrow(/day\.debrief: the disk is full, so this change was not saved/);
  rmSync(filler);
  await type(1, 'Second try');

  fillDisk();
  await expect(type(2, 'Elsewhere')).rejects.toThrow(/the disk is full/);
  await call('rescue.saveElsewhere', { place: { file: { grant: elsewhere } } });
  await type(2, 'Elsewhere');
  expect(readdirSync(seenFromHere).sort()).toEqual(['day.debrief', 'holiday.mp4']);
  await kill();

  const laptop = await startLaptop({ project: elsewhere });
  expect(await laptop.comments()).toEqual(['Elsewhere', 'Keep me', 'Second try']);
  expect(await laptop.stops()).toMatchObject([{ gap: expect.closeTo(51.4, 1) }]);
});
