import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import Papa from 'papaparse';

const unescaped = (text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));

/** What a reader sees of some HTML, with a space between elements. */
export const textOf = (html) =>
  unescaped(html.replace(/<style>[^]*?<\/style>/, '').replace(/<[^>]*>/g, ' ')).replace(/\s+/g, ' ');

export const sectionOf = (html, id) => new RegExp(`<section id="${id}">[^]*?</section>`).exec(html)?.[0] ?? '';

export const unzipped = (file) => unzipSync(readFileSync(file));

export const csvRows = (bytes) =>
  Papa.parse(new TextDecoder().decode(bytes), { header: true, skipEmptyLines: true }).data;

/** All of a workbook's XML. */
export const workbookXml = (bytes) =>
  Object.values(unzipSync(bytes))
    .map((part) => strFromU8(part))
    .join('');

export async function readParquet(bytes) {
  const file = Uint8Array.from(bytes).buffer;
  const { key_value_metadata, schema } = parquetMetadata(file);
  return { rows: await parquetReadObjects({ file }), about: JSON.parse(key_value_metadata[0].value), schema };
}
