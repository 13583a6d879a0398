import Papa from 'papaparse';
import writeXlsxFile from 'write-excel-file/universal';
import type { Cell } from './table-model.ts';

const BYTE_ORDER_MARK = '\uFEFF';

function plain(cell: Cell): string | number | null {
  return typeof cell === 'number' && !Number.isFinite(cell) ? null : (cell ?? null);
}

/** Excel reads UTF-8 only after a byte-order mark. Text that it would run as a formula gets a leading apostrophe. */
export function encodeCsv(rows: readonly Cell[][]): Uint8Array {
  const text = Papa.unparse(
    rows.map((row) => row.map(plain)),
    { escapeFormulae: /^[=+\-@\t\r]/ }, // papaparse's own pattern misses text of several lines
  );
  return new TextEncoder().encode(`${BYTE_ORDER_MARK}${text}\r\n`);
}

export async function encodeXlsx(rows: readonly Cell[][]): Promise<Uint8Array> {
  const blob = await writeXlsxFile(rows.map((row) => row.map(plain))).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
