import { foldCase } from '../../contract/names.ts';
import type { Wording } from '../../contract/wording.ts';
import { shortened } from '../text/shortened.ts';
import type { CsvCells } from './csv-cells.ts';
import type { LineCursor } from './line-cursor.ts';

const [ZERO, ONE] = Buffer.from('01');
const MAX_SPELLINGS = 32;

// These match a cell in lower case, without spaces, brackets, dashes or underscores.
const YES = /^(?:0*1(?:[.,]0+)?|0x0*1|t|true|y|yes|x|on|ja|wahr|waar|oui|vrai|vero|verdadero|はい|真)$/;
const NO = /^(?:0*(?:[.,]0+)?|0x0+|f|false|n|no|off|none|nan|nein|falsch|onwaar|non|faux|falso|いいえ|偽)$/;
const OWN_WORDS = {
  extended: {
    yes: /^(?:can)?(?:fd)?(?:29(?!\d)|ext|xtd|eff$|e$|2\.0b$|拡張)/,
    no: /^(?:can)?(?:fd)?(?:11(?!\d)|std|standard|base|normal|sff$|s$|2\.0a$|標準)/,
  },
  remote: { yes: /^(?:r$|rtr|remote|リモート)/, no: /^(?:d$|data|データ)/ },
  error: { yes: /^(?:e$|err|エラー)/, no: /^(?:ok$|noerr|正常)/ },
  fd: { yes: /^(?:can)?(?:fdf?|edl)$/, no: /^(?:can$|cc$|(?:can)?(?:classic|2\.0))/ },
};

/** A column that says yes or no of each frame, in whatever words. */
export function flagColumn(kind: keyof typeof OWN_WORDS, column: number) {
  let unknown: { word: string; line: number } | undefined;
  /** A file has few spellings, so each is judged once. */
  const known: { spelling: Uint8Array; isSet: boolean }[] = [];

  function isSet(cursor: LineCursor, cells: CsvCells, line: number): boolean {
    const width = cells.width(column);
    if (width === 0) return false;
    const { bytes } = cursor;
    const start = cells.starts[column];
    if (width === 1 && (bytes[start] === ZERO || bytes[start] === ONE)) return bytes[start] === ONE;
    for (let index = 0; index < known.length; index++) {
      const { spelling, isSet } = known[index];
      let same = spelling.length === width;
      for (let at = 0; same && at < width; at++) same = spelling[at] === bytes[start + at];
      if (same) return isSet;
    }
    const spelling = new Uint8Array(bytes.subarray(start, start + width));
    const isSet = judge(cursor.text(start, start + width), line);
    if (known.length < MAX_SPELLINGS) known.push({ spelling, isSet });
    return isSet;
  }

  /** Of the first word that was not understood. */
  function warning(columnNames: string[]): Wording | undefined {
    if (!unknown) return undefined;
    const { word, line } = unknown;
    const name = shortened(columnNames[column]);
    return {
      en: `Line ${line}: "${word}" in column "${name}" is not understood. Frames with such words were not marked as ${kind}. Write 1 or 0 there.`,
      ja: `${line} 行目:「${name}」列の「${word}」を解釈できません。このような値のフレームには ${kind} の印を付けていません。1 または 0 で記入してください。`,
    };
  }

  function judge(written: string, line: number): boolean {
    const word = foldCase(written).replace(/[\s()_-]/g, '');
    const { yes, no } = OWN_WORDS[kind];
    if (YES.test(word) || yes.test(word)) return true;
    if (!NO.test(word) && !no.test(word)) unknown ??= { word: shortened(written), line };
    return false;
  }

  return { isSet, warning };
}
