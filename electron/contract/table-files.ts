import Papa from 'papaparse';
import writeXlsxFile from 'write-excel-file/universal';
import { BYTE_ORDER_MARK, FORMULA_START } from './spreadsheet-text.ts';

export type Cell = string | number | null | undefined;

/** By heading. Headings are public and never translated; values are unrounded, in SI units. New ones go last. */
export type Columns<Row> = Record<string, (row: Row) => Cell | boolean>;

export function cellsOf<Row>(rows: readonly Row[], columns: Columns<NoInfer<Row>>): Cell[][] {
  const cells = rows.map((row) =>
    Object.values(columns).map((valueOf) => {
      const value = valueOf(row);
      return typeof value === 'boolean' ? String(value) : value;
    }),
  );
  return [Object.keys(columns), ...cells];
}

const plain = (row: readonly Cell[]): (string | number | null)[] =>
  row.map((cell) => (typeof cell === 'number' && !Number.isFinite(cell) ? null : (cell ?? null)));

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvText(rows: readonly Cell[][]): string {
  return `${BYTE_ORDER_MARK}${Papa.unparse(rows.map(plain), { escapeFormulae: FORMULA_START })}\r\n`;
}

export const encodeCsv = (rows: readonly Cell[][]): Uint8Array => new TextEncoder().encode(csvText(rows));

/** Each sheet's first row is its heading. Text is stored as text, so none of it is run. */
export async function encodeWorkbook(sheets: { name: string; rows: readonly Cell[][] }[]): Promise<Uint8Array> {
  const workbook = writeXlsxFile(
    sheets.map(({ name, rows }) => ({ sheet: name, data: rows.map(plain), stickyRowsCount: 1 })),
  );
  return new Uint8Array(await (await workbook.toBlob()).arrayBuffer());
}

export const encodeXlsx = (rows: readonly Cell[][]): Promise<Uint8Array> => encodeWorkbook([{ name: 'Sheet1', rows }]);
