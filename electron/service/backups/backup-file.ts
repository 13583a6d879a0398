import { closeSync, fsyncSync, openSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { constants, gunzipSync, gzipSync } from 'node:zlib';
import * as z from 'zod';
import { InputError, valueOr } from '../../contract/input-error.ts';
import { historySchema, type History } from '../../store/history.ts';
import { withBytes } from '../../store/page-files.ts';
import { writeWhole } from '../../store/project-file.ts';

const FORMAT = 'track-debrief-backup';
const FORMAT_VERSION = 1;
const MAX_MB = 500;
/** Enough to hold the first revision's id. */
const START_BYTES = 1024;

const backupSchema = historySchema.extend({ format: z.literal(FORMAT), formatVersion: z.literal(FORMAT_VERSION) });

/** It has its name only once all of it is on the disk. */
export function writeBackup(file: string, history: History): void {
  const bytes = gzipSync(JSON.stringify({ format: FORMAT, formatVersion: FORMAT_VERSION, ...history }), { level: 3 });
  writeWhole(file, (unfinished) => {
    const descriptor = openSync(unfinished, 'w', 0o600);
    try {
      writeFileSync(descriptor, bytes);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
}

export function unreadableBackup(file: string): InputError {
  return new InputError({
    en: `${file} cannot be read as a backup: it is another kind of file, is damaged, holds more than ${MAX_MB} MB, or comes from a newer Track Debrief. Choose another backup.`,
    ja: `${file} はバックアップとして読み込めません（別の種類のファイル、破損、${MAX_MB} MB 超、または新しい版のファイル）。別のバックアップを選んでください。`,
  });
}

export function readBackup(file: string): History {
  const maxOutputLength = MAX_MB * 2 ** 20;
  const stats = statSync(file);
  if (!stats.isFile() || stats.size > maxOutputLength) throw unreadableBackup(file);
  const bytes = readFileSync(file);
  const history = valueOr(undefined, () =>
    backupSchema.parse(JSON.parse(gunzipSync(bytes, { maxOutputLength }).toString())),
  );
  if (!history) throw unreadableBackup(file);
  return history;
}

export const readableBackup = (file: string): History | undefined => valueOr(undefined, () => readBackup(file));

/** Its first revision, read from its start alone. */
export function identityOfBackup(file: string): string | undefined {
  return valueOr(undefined, () => {
    const start = withBytes(file, (bytes) => bytes.read(0, Math.min(bytes.size, START_BYTES)));
    return /"revision":"([^"]+)"/.exec(gunzipSync(start, { finishFlush: constants.Z_SYNC_FLUSH }).toString())?.[1];
  });
}
