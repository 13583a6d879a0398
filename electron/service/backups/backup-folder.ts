import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { valueOr } from '../../contract/input-error.ts';
import type { History } from '../../store/history.ts';
import { derivedId } from '../../store/ids.ts';
import { fileNameFor, readJsonFile, writeJsonFile } from '../json-file.ts';
import { writeBackup } from './backup-file.ts';
import { foldRecentChanges } from './recent-changes.ts';

/** The latest backup is kept of each of so many moments, hours and days that have one; by the length of an ISO time. */
const KEPT = [
  { prefix: Infinity, count: 10 },
  { prefix: 'YYYY-MM-DDTHH'.length, count: 24 },
  { prefix: 'YYYY-MM-DD'.length, count: 30 },
];
const NAME_LENGTH = 40;
const DIGEST_LENGTH = 12;
const LABEL_FILE = 'project.json';
/** Its time, its number of revisions, and their digest. */
const BACKUP_NAME = /^([\d-]{10}T\d\d)-(\d\d)-(\d\d\.\d{3}Z)_(\d+)_(\w+)\.json\.gz$/;

export interface StoredBackup {
  path: string;
  savedAt: string;
  changes: number;
  digest: string;
  projectPath: string;
}

const rootIn = (dataFolder: string): string => path.resolve(dataFolder, 'backups');
const newestFirst = (a: StoredBackup, b: StoredBackup): number =>
  b.savedAt.localeCompare(a.savedAt) || b.changes - a.changes;

/** One name for a place, however it was typed: through a link, or in another letter case where the disk allows that. */
function placeOf(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    const parent = path.dirname(file);
    return parent === file ? file : path.join(placeOf(parent), path.basename(file));
  }
}

/** Each copy of a project has a folder of its own, so that one's backups never crowd out another's. */
function folderOf(dataFolder: string, projectPath: string): string {
  const { dir, base, name } = path.parse(placeOf(projectPath));
  const id = derivedId('backups', dir, base).slice(0, 8);
  return path.join(rootIn(dataFolder), `${fileNameFor(name.slice(0, NAME_LENGTH))}-${id}`);
}

function backupsIn(folder: string, projectPath: string): StoredBackup[] {
  return (existsSync(folder) ? readdirSync(folder) : []).flatMap((name) => {
    const parts = BACKUP_NAME.exec(name);
    if (!parts) return [];
    const [savedAt, changes, digest] = [parts.slice(1, 4).join(':'), Number(parts[4]), parts[5]];
    return { path: path.join(folder, name), savedAt, changes, digest, projectPath };
  });
}

/** Without its label, a folder's backups are still worth listing. */
function projectPathOf(folder: string): string {
  const label = path.join(folder, LABEL_FILE);
  return valueOr(
    `${folder}.debrief`,
    () => readJsonFile(label, readFileSync(label), z.object({ path: z.string() })).path,
  );
}

function listBackups(dataFolder: string, isWanted: (projectPath: string) => boolean): StoredBackup[] {
  const root = rootIn(dataFolder);
  return (existsSync(root) ? readdirSync(root, { withFileTypes: true }) : [])
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) => {
      const folder = path.join(root, name);
      const projectPath = projectPathOf(folder);
      if (!isWanted(projectPath)) return [];
      foldRecentChanges(folder, (history, savedAt) => void storeIn(folder, history, savedAt));
      return backupsIn(folder, projectPath);
    })
    .sort(newestFirst);
}

export const allBackups = (dataFolder: string): StoredBackup[] => listBackups(dataFolder, () => true);

/** Those of whatever files have had this place, which is known even when the file is unreadable or gone. */
export function backupsAt(dataFolder: string, file: string): StoredBackup[] {
  const place = placeOf(file);
  // By name first, as looking up another project's folder on a network that is out of reach can take seconds.
  const names = [file, place].map((one) => path.basename(one).toLowerCase());
  return listBackups(dataFolder, (one) => names.includes(path.basename(one).toLowerCase()) && placeOf(one) === place);
}

/** For each count, a digest of that many first revisions. A project that gives a backup's digest holds all of it. */
function digestsOf(revisions: string[], counts: number[]): Map<number, string> {
  const wanted = new Set(counts);
  const hash = createHash('sha256');
  const digests = new Map<number, string>();
  revisions.forEach((revision, index) => {
    hash.update(revision);
    if (wanted.has(index + 1)) digests.set(index + 1, hash.copy().digest('hex').slice(0, DIGEST_LENGTH));
  });
  return digests;
}

function keptOf(backups: StoredBackup[]): StoredBackup[] {
  return KEPT.flatMap(({ prefix, count }) => {
    const period = (index: number): string => backups[index].savedAt.slice(0, prefix);
    return backups.filter((_, index) => index === 0 || period(index) !== period(index - 1)).slice(0, count);
  });
}

/** The backups that are earlier states of a project with these revisions. */
export function heldBy(revisions: string[], backups: StoredBackup[]): StoredBackup[] {
  const digests = digestsOf(
    revisions,
    backups.map(({ changes }) => changes),
  );
  return backups.filter(({ changes, digest }) => digests.get(changes) === digest);
}

function storeIn(folder: string, history: History, now: Date): { path: string; isNew: boolean } {
  const stored = (): StoredBackup[] => backupsIn(folder, '').sort(newestFirst);
  const revisions = history.revisions.map(({ revision }) => revision);
  const count = revisions.length;
  // The others were made of another file at this path, as before a copy replaced it, and are never removed.
  const covered = heldBy(revisions, stored());
  const same = covered.find(({ changes }) => changes === count);
  if (same) return { path: same.path, isNew: false };

  const name = [now.toISOString().replaceAll(':', '-'), count, digestsOf(revisions, [count]).get(count)].join('_');
  const file = path.join(folder, `${name}.json.gz`);
  writeBackup(file, history);
  const kept = new Set(keptOf(stored()).map((backup) => backup.path));
  for (const backup of covered) if (!kept.has(backup.path)) rmSync(backup.path, { force: true });
  return { path: file, isNew: true };
}

/** Gives the backup that holds this history, which is written unless it is there already. */
export function backUp(
  history: History,
  projectPath: string,
  dataFolder: string,
  now = new Date(),
): { path: string; isNew: boolean } {
  const folder = folderOf(dataFolder, projectPath);
  mkdirSync(folder, { recursive: true });
  if (projectPathOf(folder) !== projectPath) writeJsonFile(path.join(folder, LABEL_FILE), { path: projectPath });
  return storeIn(folder, history, now);
}
