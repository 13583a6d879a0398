import { mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startDebrief } from '../../tests/support/child.ts';
import { startLaptop } from '../../tests/support/laptop.ts';
import { scratchFolder } from '../../tests/support/scratch.ts';
import { riskInPath, riskOf } from './risky-folder.ts';

function folderAt(place) {
  const folder = path.join(scratchFolder(), place);
  mkdirSync(folder, { recursive: true });
  return folder;
}

test.each([
  ['C:\\Users\\aya\\OneDrive\\ドキュメント', 'OneDrive'],
  ['C:\\Users\\aya\\OneDrive - Example Motors\\Documents', 'OneDrive'],
  ['/Users/aya/Library/CloudStorage/OneDrive-Personal/Track', 'OneDrive'],
  ['C:\\Users\\aya\\Example Motors Dropbox\\Track', 'Dropbox'],
  ['G:\\マイドライブ\\試験', 'Google Drive'],
  ['/Users/aya/Library/Mobile Documents/com~apple~CloudDocs', 'iCloud'],
  ['\\\\server\\track\\monday', 'network'],
  ['\\\\?\\UNC\\server\\track', 'network'],
  ['/run/user/1000/gvfs/smb-share:server=nas,share=track', 'network'],
  ['\\\\?\\C:\\Track', undefined],
  ['C:\\Users\\aya\\Documents\\Test drive\\Gearbox', undefined],
])('%s is taken for %s', (folder, expected) => {
  const risk = riskInPath(folder);
  expect(risk?.client ?? risk?.kind).toBe(expected);
});

test('a synced folder of any name is known by its client’s marker or variable, and through a link', () => {
  const [marked, named, link] = [folderAt('Shared/monday'), folderAt('Work/monday'), path.join(scratchFolder(), 'to')];
  expect([riskOf(marked), riskOf(named)]).toEqual([undefined, undefined]);
  mkdirSync(path.join(marked, '../.stfolder'));
  symlinkSync(marked, link, 'junction');
  vi.stubEnv('OneDriveCommercial', path.dirname(named));
  onTestFinished(() => void vi.unstubAllEnvs());
  expect([marked, link, named].map((folder) => riskOf(folder)?.client)).toEqual(['Syncthing', 'Syncthing', 'OneDrive']);
});

test('a project in a synced folder opens with a warning, in the app and in a command', async () => {
  const project = path.join(folderAt('Dropbox/Track'), 'day.debrief');
  const warning = expect.stringContaining('day.debrief is in a folder that Dropbox syncs');
  const laptop = await startLaptop({ project });
  expect(await laptop.warnings()).toEqual([warning]);
  expect(await startDebrief(['conflicts', project]).ended).toMatchObject({ status: 0, stderr: warning });
});
