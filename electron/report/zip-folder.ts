import { Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import { appendFileSync, createReadStream, statSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../contract/input-error.ts';

/** Below the 2³² bytes at which a plain zip file's offsets wrap round. */
const MAX_ZIP_GB = 4;
const PIECE_BYTES = 2 ** 20;

/** Packs `files`, which are relative to `folder`, a piece at a time. */
export async function zipFolder(folder: string, files: string[], zipFile: string): Promise<void> {
  if (files.reduce((sum, file) => sum + statSync(path.join(folder, file)).size, 0) > MAX_ZIP_GB * 1e9) {
    throw new InputError({
      en: `The export is larger than ${MAX_ZIP_GB} GB, the limit of one zip file. Choose fewer runs, or write a folder with "debrief export".`,
      ja: `書き出す内容が zip ファイルの上限（${MAX_ZIP_GB} GB）を超えています。走行を減らすか、「debrief export」でフォルダーに書き出してください。`,
    });
  }
  // fflate catches what its callback throws, so the pieces are written from outside it.
  const ready: (Uint8Array | Error)[] = [];
  const zip = new Zip((error, piece) => ready.push(error ?? piece));
  const flush = (): void => {
    for (const piece of ready.splice(0)) {
      if (piece instanceof Error) throw piece;
      appendFileSync(zipFile, piece);
    }
  };
  for (const file of files) {
    const entry = file.endsWith('.csv') ? new ZipDeflate(file) : new ZipPassThrough(file);
    zip.add(entry);
    for await (const piece of createReadStream(path.join(folder, file), { highWaterMark: PIECE_BYTES })) {
      entry.push(piece as Uint8Array);
      flush();
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  flush();
}
