import type { Progress } from '../contract/messages.ts';
import { printable } from './output.ts';

/** Work that ends sooner than this, in ms, says nothing of its progress. */
const QUIET_MS = 1000;
const CLEAR_LINE = '\r\x1b[K';

/** Shows progress on standard error: one line that changes on a terminal, and a line for each tenth elsewhere. */
export async function withProgress<Result>(
  title: string,
  work: (show: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  const start = performance.now();
  let shownTenths = -1;
  try {
    return await work(({ fraction, label }) => {
      if (performance.now() - start < QUIET_MS) return;
      const line = `${printable(label?.en ?? title).replaceAll('\n', ' ')}: ${Math.floor(fraction * 100)} %`;
      const tenths = Math.floor(fraction * 10);
      if (stderr.isTTY) stderr.write(CLEAR_LINE + line);
      else if (tenths > shownTenths) stderr.write(`${line}\n`);
      shownTenths = tenths;
    });
  } finally {
    if (stderr.isTTY && shownTenths >= 0) stderr.write(CLEAR_LINE);
  }
}
