import { writeFileSync } from 'node:fs';
import type { z } from 'zod';
import { InputError } from '../contract/input-error.ts';
import { decodeText, judgeEncoding } from '../logs/text/encoding.ts';
import { writeWhole } from '../store/project-file.ts';

const MAX_BYTES = 2 ** 20;
const MAX_DEPTH = 32;
const STRING = /"(?:[^"\\\n]|\\.)*"/.source;
const COMMENTS = new RegExp(`${STRING}|//.*|/\\*[^]*?(?:\\*/|$)`, 'g');
const TRAILING_COMMAS = new RegExp(`${STRING}|,(?=\\s*[}\\]])`, 'g');

/** Blanks what hand-edited JSON often has, keeping every line where it was. */
function withoutExtras(text: string): string {
  const blank = (found: string): string => (found.startsWith('"') ? found : found.replace(/[^\n]/g, ' '));
  return text.replace(COMMENTS, blank).replace(TRAILING_COMMAS, blank);
}

function nestsTooDeep(text: string): boolean {
  let depth = 0;
  for (const [bracket] of text.replace(new RegExp(STRING, 'g'), '').matchAll(/[[\]{}]/g)) {
    depth += '[{'.includes(bracket) ? 1 : -1;
    if (depth > MAX_DEPTH) return true;
  }
  return false;
}

function parse(fileName: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /position (\d+)/.exec(message)?.[1];
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split('\n').length;
    throw new InputError({
      en: `${fileName}${line ? `, line ${line}` : ''}: this is not valid JSON (${message}). Mend it in a text editor.`,
      ja: `${fileName}${line ? ` の ${line} 行目` : ''}: JSON として正しくありません（${message}）。テキストエディターで修正してください。`,
    });
  }
}

function decoded(fileName: string, bytes: Uint8Array): string {
  const { encoding, readings } = judgeEncoding(bytes);
  if (!readings) return decodeText(bytes, encoding);
  throw new InputError({
    en: `${fileName} does not say how its text is encoded, and it can be read in several ways. Save it as UTF-8.`,
    ja: `${fileName} には文字コードの指定がなく、複数の読み方ができます。UTF-8 で保存し直してください。`,
  });
}

/** Reads JSON as people save it: in any usual encoding, with comments or trailing commas. */
export function readJsonFile<Value>(fileName: string, bytes: Uint8Array, schema: z.ZodType<Value>): Value {
  const text = bytes.length > MAX_BYTES ? undefined : withoutExtras(decoded(fileName, bytes));
  if (text === undefined || nestsTooDeep(text)) {
    throw new InputError({
      en: `${fileName} is beyond the limits for a JSON file: 1 MB, nested ${MAX_DEPTH} deep. Check that it is the right file.`,
      ja: `${fileName} は JSON ファイルの上限（1 MB、入れ子 ${MAX_DEPTH} 段）を超えています。正しいファイルか確認してください。`,
    });
  }
  const result = schema.safeParse(parse(fileName, text));
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const place = path.join('.');
  throw new InputError({
    en: `${fileName}${place && `, at "${place}"`}: ${message}. Mend it in a text editor.`,
    ja: `${fileName}${place && ` の「${place}」`}が正しくありません（${message}）。テキストエディターで修正してください。`,
  });
}

/** A crash leaves either the old file or the new one. */
export function writeJsonFile(file: string, value: unknown): void {
  writeWhole(file, (unfinished) => writeFileSync(unfinished, `${JSON.stringify(value, null, 2)}\n`));
}

/** A name that a person typed, as a file name that every system allows. */
export function fileNameFor(name: string): string {
  return name.replace(/[\\/:*?"<>|\p{Cc}]|^\.|[. ]$/gu, '_').replace(/^(con|prn|aux|nul|com\d|lpt\d)$/i, '$1_');
}
