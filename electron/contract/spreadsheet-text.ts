import { when, type Wording } from './wording.ts';

/** Excel reads UTF-8 only after this. */
export const BYTE_ORDER_MARK = '\uFEFF';

/**
 * Text that a spreadsheet would run as a formula, and that gets a leading apostrophe. papaparse's own pattern misses
 * text of several lines. Apostrophes count in, so that text which starts with one also comes back as it was.
 */
export const FORMULA_START = /^'*[=+\-@\t\r]/;

export const unguardText = (cell: string): string =>
  cell.startsWith("'") && FORMULA_START.test(cell) ? cell.slice(1) : cell;

export const EXCEL_ROWS = 1_048_576;

/** A warning, where a CSV file of so many rows, headings included, is too long for Excel. */
export function beyondExcel(file: string, rows: number): Wording[] {
  const [has, most] = [rows, EXCEL_ROWS].map((count) => count.toLocaleString('en'));
  return when(rows > EXCEL_ROWS, {
    en: `${file} has ${has} rows, and Excel will cut it after ${most}. The file itself is whole: open it in another program, or save a smaller part.`,
    ja: `${file} は ${has} 行あり、Excel では ${most} 行より後が切り捨てられます。ファイル自体は完全です。別のプログラムで開くか、範囲を狭めて保存してください。`,
  });
}
