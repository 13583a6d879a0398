import { InputError } from '../contract/input-error.ts';
import type { Wording } from '../contract/wording.ts';

export const BUSY_WAIT_MS = 10_000;

export class DamagedProject extends InputError {}

/** By the start of its code, so that a primary code covers its extended ones. */
export const isSqliteError = (error: unknown, ...codes: string[]): boolean =>
  error instanceof Error && codes.some((code) => String((error as NodeJS.ErrnoException).code).startsWith(code));

export function openInOlderRelease(file: string): InputError {
  return new InputError({
    en: `${file} is open in an older Track Debrief, or in another program. Close it there, and try again.`,
    ja: `${file} は古い版の Track Debrief か、他のプログラムで開かれています。そちらで閉じてから、やり直してください。`,
  });
}

export function changedWhileRead(file: string): InputError {
  return new InputError({
    en: `${file} changed while it was being read. Close it in the other program, and try again.`,
    ja: `${file} は読み込み中に変更されました。他のプログラムで閉じてから、やり直してください。`,
  });
}

export function notAProject(file: string): InputError {
  return new InputError({
    en: `${file} is not a Track Debrief project. Choose a .debrief file; if this was one, restore a backup of it. The file was not changed.`,
    ja: `${file} は Track Debrief のプロジェクトではありません。.debrief ファイルを選んでください。プロジェクトだったはずの場合は、バックアップを復元してください。ファイルは変更していません。`,
  });
}

const CANNOT_WRITE: Wording = {
  en: 'it cannot be opened for writing. Check that its folder exists and is not read-only, or copy the project to another folder.',
  ja: '書き込み用に開けません。フォルダーが存在し、読み取り専用でないことを確認するか、別のフォルダーにコピーしてください。',
};

/** By SQLite's primary result code. */
const CAUSES = {
  CANTOPEN: CANNOT_WRITE,
  READONLY: CANNOT_WRITE,
  FULL: {
    en: 'the disk is full, so this change was not saved. What was saved before is whole. Free some space and try again.',
    ja: 'ディスクに空きがないため、この変更は保存されていません。保存済みの内容は無事です。空きを作ってやり直してください。',
  },
  IOERR: {
    en: 'the disk refused to read or write it, so this change was not saved. Check that the disk is connected and has space.',
    ja: 'ディスクの読み書きに失敗したため、この変更は保存されていません。ディスクの接続と空き容量を確認してください。',
  },
  BUSY: {
    en: 'another program is using it, so this change was not saved. Try again when that has finished.',
    ja: '他のプログラムが使用中のため、この変更は保存されていません。終了後にやり直してください。',
  },
  CORRUPT: {
    en: 'the file is damaged. Keep it as it is, and restore a backup as a new project: choose Backups in the project menu, or use "debrief restore PROJECT --into NEW".',
    ja: 'ファイルが破損しています。このファイルはそのまま残し、プロジェクトメニューの「バックアップ」から新しいプロジェクトに復元してください。',
  },
} satisfies Record<string, Wording>;

export function storeError(code: keyof typeof CAUSES, file: string): InputError {
  const Kind = code === 'CORRUPT' ? DamagedProject : InputError;
  return new Kind({ en: `${file}: ${CAUSES[code].en}`, ja: `${file}: ${CAUSES[code].ja}` });
}

/** Words what SQLite says of a project file for the user; any other error is returned as it is. */
export function explainStoreError(error: unknown, file: string): unknown {
  if (!(error instanceof Error)) return error;
  const { code } = error as NodeJS.ErrnoException;
  // better-sqlite3 checks for the folder itself, and throws without a code.
  const primary = /directory does not exist/.test(error.message)
    ? 'CANTOPEN'
    : /^SQLITE_([A-Z]+)/.exec(code ?? '')?.[1];
  if (primary === 'NOTADB') return notAProject(file);
  return primary && Object.hasOwn(CAUSES, primary) ? storeError(primary as keyof typeof CAUSES, file) : error;
}
