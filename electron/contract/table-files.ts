import Papa from 'papaparse';
import writeXlsxFile from 'write-excel-file/universal';
import { BYTE_ORDER_MARK, FORMULA_START } from './spreadsheet-text.ts';

export type Cell = string | number | null | undefined;

/** By heading. Headings are public and never translated; values are unrounded, in SI units. New ones go last. */
export type ExportColumns<Row> = Record<string, (row: Row) => Cell | boolean>;

/** A row of headings, and the rows under it. */
export type Sheet = (Cell | boolean)[][];

export const sheetOf = <Row>(rows: readonly Row[], columns: ExportColumns<NoInfer<Row>>): Sheet => [
  Object.keys(columns),
  ...rows.map((row) => Object.values(columns).map((valueOf) => valueOf(row))),
];

function plain(cell: Cell | boolean): string | number | null {
  if (typeof cell === 'boolean') return String(cell);
  return typeof cell === 'number' && !Number.isFinite(cell) ? null : (cell ?? null);
}
const plainRows = (rows: Sheet): (string | number | null)[][] => rows.map((row) => row.map(plain));

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvText(rows: Sheet): string {
  return `${BYTE_ORDER_MARK}${Papa.unparse(plainRows(rows), { escapeFormulae: FORMULA_START })}\r\n`;
}

export const encodeCsv = (rows: Sheet): Uint8Array => new TextEncoder().encode(csvText(rows));

/** Each sheet's first row is its heading. Text is stored as text, so none of it is run. */
export async function encodeWorkbook(sheets: { name: string; rows: Sheet }[]): Promise<Uint8Array> {
  const workbook = writeXlsxFile(
    sheets.map(({ name, rows }) => ({ sheet: name, data: plainRows(rows), stickyRowsCount: 1 })),
  );
  return new Uint8Array(await (await workbook.toBlob()).arrayBuffer());
}

export const encodeXlsx = (rows: Sheet): Promise<Uint8Array> => encodeWorkbook([{ name: 'Sheet1', rows }]);
