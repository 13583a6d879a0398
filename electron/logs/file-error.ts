import { InputError } from '../contract/input-error.ts';
import type { Wording } from '../contract/wording.ts';

const NOT_FOUND = {
  en: 'there is no such file or folder. Check the path.',
  ja: '見つかりません。パスを確認してください。',
};
const NOT_ALLOWED = {
  en: 'permission is denied. Check who owns it.',
  ja: 'アクセス権がありません。権限を確認してください。',
};

const CAUSES: Record<string, Wording> = {
  ENOENT: NOT_FOUND,
  ENOTDIR: NOT_FOUND,
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  EISDIR: { en: 'it is a folder, where a file is needed.', ja: 'フォルダーです。ファイルを指定してください。' },
  EBUSY: { en: 'another program is using it. Close it there.', ja: '他のプログラムが使用中です。閉じてください。' },
  EROFS: {
    en: 'the disk is read-only. Choose another folder.',
    ja: '読み取り専用です。別のフォルダーを選んでください。',
  },
  ENOSPC: { en: 'the disk is full. Free some space.', ja: 'ディスクに空きがありません。空きを作ってください。' },
  EIO: { en: 'the disk failed to read it. Copy it again.', ja: 'ディスクから読めません。コピーし直してください。' },
};

export const lineError = (file: string, line: number, problem: Wording): InputError =>
  new InputError({ en: `${file}, line ${line}: ${problem.en}`, ja: `${file} の ${line} 行目: ${problem.ja}` });

/** Words a file system error for the user; any other error is returned as it is. */
export function explainFileError(error: unknown, file?: string): unknown {
  const { code = '', path = file } = (error ?? {}) as NodeJS.ErrnoException;
  if (!Object.hasOwn(CAUSES, code)) return error;
  const place = path === undefined ? '' : `${path}: `;
  return new InputError({ en: place + CAUSES[code].en, ja: place + CAUSES[code].ja });
}
