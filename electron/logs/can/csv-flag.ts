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
export class FlagColumn {
  private unknown?: { word: string; line: number };
  private readonly kind: keyof typeof OWN_WORDS;
  private readonly column: number;
  /** A file has few spellings, so each is judged once. */
  private readonly known: { spelling: Uint8Array; isSet: boolean }[] = [];

  constructor(kind: keyof typeof OWN_WORDS, column: number) {
    this.kind = kind;
    this.column = column;
  }

  isSet(cursor: LineCursor, cells: CsvCells, line: number): boolean {
    const width = cells.width(this.column);
    if (width === 0) return false;
    const { bytes } = cursor;
    const start = cells.starts[this.column];
    if (width === 1 && (bytes[start] === ZERO || bytes[start] === ONE)) return bytes[start] === ONE;
    for (let index = 0; index < this.known.length; index++) {
      const { spelling, isSet } = this.known[index];
      let same = spelling.length === width;
      for (let at = 0; same && at < width; at++) same = spelling[at] === bytes[start + at];
      if (same) return isSet;
    }
    const spelling = new Uint8Array(bytes.subarray(start, start + width));
    const isSet = this.judge(cursor.text(start, start + width), line);
    if (this.known.length < MAX_SPELLINGS) this.known.push({ spelling, isSet });
    return isSet;
  }

  /** Of the first word that was not understood. */
  warning(columnNames: string[]): Wording | undefined {
    if (!this.unknown) return undefined;
    const { word, line } = this.unknown;
    const name = shortened(columnNames[this.column]);
    return {
      en: `Line ${line}: "${word}" in column "${name}" is not understood. Frames with such words were not marked as ${this.kind}. Write 1 or 0 there.`,
      ja: `${line} 行目:「${name}」列の「${word}」を解釈できません。このような値のフレームには ${this.kind} の印を付けていません。1 または 0 で記入してください。`,
    };
  }

  private judge(written: string, line: number): boolean {
    const word = foldCase(written).replace(/[\s()_-]/g, '');
    const { yes, no } = OWN_WORDS[this.kind];
    if (YES.test(word) || yes.test(word)) return true;
    if (!NO.test(word) && !no.test(word)) this.unknown ??= { word: shortened(written), line };
    return false;
  }
}
