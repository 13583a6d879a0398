import { zipSync, type Zippable } from 'fflate';

/**
 * The build puts this in place of write-excel-file's own zip step, which hands any part over 160 kB to a `blob:` worker.
 * The content security policy allows no such worker, so a large table would never finish saving.
 */
export default function zipInPage(files: Zippable): Promise<ArrayBufferLike> {
  return Promise.resolve(zipSync(files).buffer);
}
