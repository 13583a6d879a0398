import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { BrowserWindow, session } from 'electron';
import { PAGE_URL, SCHEME } from './lockdown.ts';

/** Prints in a hidden window that runs no script and can load nothing but the document itself. */
export async function printPdf(htmlFile: string): Promise<Uint8Array> {
  const html = await readFile(htmlFile);
  const printing = session.fromPartition(randomUUID());
  printing.protocol.handle(
    SCHEME,
    () => new Response(html, { headers: { 'Content-Type': 'text/html; charset=utf-8' } }),
  );
  const hidden = new BrowserWindow({
    show: false,
    webPreferences: { session: printing, sandbox: true, javascript: false, spellcheck: false },
  });
  try {
    await hidden.loadURL(PAGE_URL);
    return await hidden.webContents.printToPDF({ pageSize: 'A4', preferCSSPageSize: true, printBackground: true });
  } finally {
    hidden.destroy();
  }
}
