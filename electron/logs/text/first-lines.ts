import { decodeLine } from './encoding.ts';
import type { Reading } from './judge-code-page.ts';
import { LF, type LineBlock } from './line-blocks.ts';

const MAX_LINES = 1000;
const MAX_CHARACTERS = 2 * 1024 * 1024;

/** The first 1000 lines or 2 MB, wherever the blocks end, and then every block from the start of the file. */
export async function peekLines(
  source: AsyncGenerator<LineBlock>,
): Promise<{ lines: string[]; readings?: Reading[]; blocks: AsyncGenerator<LineBlock> }> {
  const lines: string[] = [];
  const held: LineBlock[] = [];
  let characters = 0;
  const wantsMore = () => lines.length < MAX_LINES && characters < MAX_CHARACTERS;
  while (wantsMore()) {
    const next = await source.next();
    if (next.done) break;
    const { bytes, encoding } = next.value;
    held.push({ ...next.value, bytes: Buffer.from(bytes) });
    for (let at = 0; at < bytes.length && wantsMore();) {
      const end = bytes.indexOf(LF, at);
      const line = decodeLine(bytes, at, end, encoding).replace(/\r$/, '');
      lines.push(line);
      characters += line.length;
      at = end + 1;
    }
  }
  async function* blocks() {
    yield* held.splice(0);
    yield* source;
  }
  return { lines, readings: held.find(({ readings }) => readings)?.readings, blocks: blocks() };
}
