import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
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
const LABEL_FILE = 'project.json';
/** Its time, its number of revisions, and the last of them. */
const BACKUP_NAME = /^([\d-]{10}T\d\d)-(\d\d)-(\d\d\.\d{3}Z)_(\d+)_([\w-]+)\.json\.gz$/;

export interface StoredBackup {
  path: string;
  savedAt: string;
  changes: number;
  lastRevision: string;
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
    const [savedAt, changes, lastRevision] = [parts.slice(1, 4).join(':'), Number(parts[4]), parts[5]];
    return { path: path.join(folder, name), savedAt, changes, lastRevision, projectPath };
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

/** One that holds something that the project lacks, as when an older copy has replaced it, is never removed. */
function rotate(project: Project, backups: StoredBackup[], latest: string): void {
  const kept = new Set(
    KEPT.flatMap(({ prefix, count }) => {
      const period = (index: number): string => backups[index].savedAt.slice(0, prefix);
      return backups.filter((_, index) => index === 0 || period(index) !== period(index - 1)).slice(0, count);
    }),
  );
  for (const backup of backups) {
    const isCovered = backup.lastRevision !== latest && project.history.has(backup.lastRevision);
    if (isCovered && !kept.has(backup)) rmSync(backup.path, { force: true });
  }
}

/** False, and does nothing, where all that was typed is in a backup already. */
export function backUp(project: Project, dataFolder: string, now = new Date()): boolean {
  const latest = project.history.latest();
  if (latest === undefined || backupsOf(dataFolder, project.file).some((one) => one.lastRevision === latest))
    return false;
  const history = project.history.all();
  const last = history.revisions[history.revisions.length - 1].revision;
  const folder = folderOf(dataFolder, project.file);
  mkdirSync(folder, { recursive: true });
  if (projectPathOf(folder) !== project.file) writeJsonFile(path.join(folder, LABEL_FILE), { path: project.file });
  const name = [now.toISOString().replaceAll(':', '-'), history.revisions.length, last.replace(/[^\w-]/g, '')].join(
    '_',
  );
  writeBackup(path.join(folder, `${name}.json.gz`), history);
  rotate(project, backupsOf(dataFolder, project.file), last);
  return true;
}
