import { when, type Wording } from '../../contract/wording.ts';
import { shortened } from './shortened.ts';

const LINES_TO_LIST = 5;

export const NOT_A_NUMBER: Wording = { en: 'That is not a number.', ja: '数値ではありません。' };

/** Cells of one column that gave no sample. */
export class LostCells {
  private count = 0;
  private example = '';
  private readonly lines: number[] = [];

  add(cell: string, line: number): void {
    if (this.count++ === 0) this.example = shortened(cell);
    if (this.lines.length < LINES_TO_LIST) this.lines.push(line);
  }

  report(name: string, cause: Wording): Wording[] {
    const more = this.count > this.lines.length ? ['…'] : [];
    const lines = [...this.lines, ...more].join(', ');
    const [cells, at] = this.count === 1 ? ['1 cell was', 'line'] : [`${this.count} cells were`, 'lines'];
    return when(this.count > 0, {
      en: `Column "${shortened(name)}": ${cells} left empty (${at} ${lines}), such as "${this.example}". ${cause.en}`,
      ja: `「${shortened(name)}」列: 「${this.example}」など ${this.count} 個のセルを空欄として扱いました（${lines} 行目）。${cause.ja}`,
    });
  }
}
