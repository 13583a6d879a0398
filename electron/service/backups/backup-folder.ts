import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { derivedId } from '../../store/ids.ts';
import type { Project } from '../../store/project.ts';
import { fileNameFor, readJsonFile, writeJsonFile } from '../json-file.ts';
import { writeBackup } from './backup-file.ts';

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

/** By the project's place, which is known even when the file is unreadable or gone. */
function folderOf(dataFolder: string, projectPath: string): string {
  const parent = path.dirname(projectPath);
  const name = path.basename(projectPath);
  const id = derivedId('backups', existsSync(parent) ? realpathSync(parent) : parent, name).slice(0, 8);
  return path.join(rootIn(dataFolder), `${fileNameFor(path.parse(name).name.slice(0, NAME_LENGTH))}-${id}`);
}

function backupsIn(folder: string, projectPath: string): StoredBackup[] {
  return (existsSync(folder) ? readdirSync(folder) : []).flatMap((name) => {
    const parts = BACKUP_NAME.exec(name);
    if (!parts) return [];
    const [savedAt, changes, digest] = [parts.slice(1, 4).join(':'), Number(parts[4]), parts[5]];
    return { path: path.join(folder, name), savedAt, changes, digest, projectPath };
  });
}

export function backupsOf(dataFolder: string, projectPath: string): StoredBackup[] {
  return backupsIn(folderOf(dataFolder, projectPath), projectPath).sort(newestFirst);
}

/** Without its label, a folder's backups are still worth listing. */
function projectPathOf(folder: string): string {
  const label = path.join(folder, LABEL_FILE);
  try {
    return readJsonFile(label, readFileSync(label), z.object({ path: z.string() })).path;
  } catch {
    return `${folder}.debrief`;
  }
}

export function allBackups(dataFolder: string): StoredBackup[] {
  const root = rootIn(dataFolder);
  return (existsSync(root) ? readdirSync(root, { withFileTypes: true }) : [])
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => path.join(root, name))
    .flatMap((folder) => backupsIn(folder, projectPathOf(folder)))
    .sort(newestFirst);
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

/** False, and does nothing, where all that was typed is in a backup already. */
export function backUp(project: Project, dataFolder: string, now = new Date()): boolean {
  const earlier = backupsOf(dataFolder, project.file);
  const history = project.history.all();
  const revisions = history.revisions.map(({ revision }) => revision);
  const count = revisions.length;
  const digests = digestsOf(revisions, [count, ...earlier.map(({ changes }) => changes)]);
  // The others were made of another file at this path, as before a copy replaced it, and are never removed.
  const covered = earlier.filter(({ changes, digest }) => digests.get(changes) === digest);
  if (count === 0 || covered.some(({ changes }) => changes === count)) return false;

  const folder = folderOf(dataFolder, project.file);
  mkdirSync(folder, { recursive: true });
  if (projectPathOf(folder) !== project.file) writeJsonFile(path.join(folder, LABEL_FILE), { path: project.file });
  const name = [now.toISOString().replaceAll(':', '-'), count, digests.get(count)].join('_');
  writeBackup(path.join(folder, `${name}.json.gz`), history);

  const kept = new Set(keptOf(backupsOf(dataFolder, project.file)).map((backup) => backup.path));
  for (const backup of covered) if (!kept.has(backup.path)) rmSync(backup.path, { force: true });
  return true;
}
