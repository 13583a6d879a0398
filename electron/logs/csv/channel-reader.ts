import type { Wording } from '../../contract/wording.ts';
import type { Column } from '../log-reader.ts';
import { LostCells, NOT_A_NUMBER } from '../text/lost-cells.ts';
import { shortened } from '../text/shortened.ts';
import { isMissing, numberReadings } from './cell-number.ts';
import type { NumberColumns } from './number-columns.ts';

const MAX_LABELS = 1000;
const MAX_LABEL_LENGTH = 200;

const SWITCHES = [
  ['off', 'on'],
  ['no', 'yes'],
];

/** Reads the cells of one channel, as numbers or as coded words. */
export class ChannelReader {
  readonly column: Column;
  /** Undefined until a cell holds something. */
  kind: 'numbers' | 'words' | undefined;
  private readonly index: number;
  private readonly numbers: NumberColumns;
  private readonly codes = new Map<string, number>();
  private readonly labels = new Map<number, string>();
  private readonly lost = new LostCells();
  private switchWords: string[] = [];
  private numbersAmongWords = 0;

  constructor(name: string, index: number, numbers: NumberColumns, sample: string[]) {
    this.column = { name, unit: numbers.headings[index].unit };
    this.index = index;
    this.numbers = numbers;
    this.kind = kindOf(sample, this.column.unit);
  }

  read(cell: string, line: number): number {
    if (cell === '' || (this.kind !== 'words' && isMissing(cell))) return NaN;
    this.kind ??= kindOf([cell], this.column.unit);
    const value = this.kind === 'words' ? this.code(cell) : this.numbers.read(cell, this.index, line);
    if (Number.isNaN(value)) this.lost.add(cell, line);
    return value;
  }

  words(): string[] {
    return [...this.labels.values()];
  }

  /** Completes `column`, and says what was lost. */
  finish(): Wording[] {
    const { column, labels } = this;
    if (this.kind !== 'words') {
      const inUnit = { en: `That is not a number in ${column.unit}.`, ja: `${column.unit} 単位の数値ではありません。` };
      return this.lost.report(column.name, column.unit === '' ? NOT_A_NUMBER : inUnit);
    }
    column.labels = labels;
    column.isText = this.switchWords.length === 0 || labels.size > this.switchWords.length;
    const warnings = this.lost.report(column.name, {
      en: `A column of text keeps its first ${MAX_LABELS} different values, of up to ${MAX_LABEL_LENGTH} characters.`,
      ja: `文字列の列は、${MAX_LABEL_LENGTH} 文字までの値を最初の ${MAX_LABELS} 種類まで保存します。`,
    });
    if (2 * this.numbersAmongWords <= labels.size) return warnings;
    return warnings.concat({
      en: `Column "${shortened(column.name)}" starts with words, so its numbers were kept as text too. To read them as numbers, give it a unit in the header.`,
      ja: `「${shortened(column.name)}」列は文字列で始まるため、数値も文字列として保存しました。数値として読むには、見出しに単位を付けてください。`,
    });
  }

  /** Off and on, or no and yes, are always 0 and 1, so that such a column can serve as a pedal switch. */
  private code(word: string): number {
    const known = this.codes.get(word);
    if (known !== undefined) return known;
    if (this.labels.size === 0) {
      this.switchWords = SWITCHES.find((pair) => pair.includes(word.toLowerCase())) ?? [];
      this.switchWords.forEach((label, code) => this.labels.set(code, label));
    }
    const position = this.switchWords.indexOf(word.toLowerCase());
    if (position < 0 && (this.labels.size >= MAX_LABELS || word.length > MAX_LABEL_LENGTH)) return NaN;
    const code = position < 0 ? this.labels.size : position;
    this.codes.set(word, code);
    this.labels.set(code, word);
    if (numberReadings(word)) this.numbersAmongWords++;
    return code;
  }
}

/** A few words among many different numbers, such as "no target", are gaps in a column of numbers. */
function kindOf(sample: string[], unit: string): ChannelReader['kind'] {
  const filled = sample.filter((cell) => !isMissing(cell));
  if (filled.length === 0) return undefined;
  const words = filled.filter((cell) => !numberReadings(cell));
  const isSwitch =
    words.length === filled.length && words.every((word) => SWITCHES.flat().includes(word.toLowerCase()));
  if (isSwitch) return 'words';
  const hasUnit = !/^(?:|text|string|enum|none)$/i.test(unit);
  const mostlyNumbers = 2 * words.length <= filled.length || 2 * new Set(words).size <= new Set(filled).size;
  // A gear lever's P, R, N, 1, 2.
  const isSelector = new Set(words).size > 1 && filled.every((cell) => /^[A-Z\d]$/.test(cell));
  return hasUnit || (mostlyNumbers && !isSelector) ? 'numbers' : 'words';
}
