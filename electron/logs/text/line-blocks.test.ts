import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { memorySource } from '../../../tests/support/memory-log.ts';
import { decodeText } from './encoding.ts';
import { headLines, lineBlocks, MAX_LINE_BYTES } from './line-blocks.ts';

async function linesOf(content, chunkBytes) {
  const lines = [];
  for await (const block of lineBlocks(memorySource(content, { chunkBytes }), {})) {
    const texts = decodeText(block.bytes, block.encoding).split(/\r?\n/).slice(0, -1);
    for (const text of texts) lines.push(block.tooLong ? '(too long)' : block.unterminated ? `${text}(open)` : text);
  }
  return lines;
}

const encoders = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
];

test('gives the same lines for any ending, encoding and chunk size', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom('', 'a,b', '1.5', '速度 🚗')),
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.constantFrom('', 'last'),
      fc.constantFrom(...encoders),
      fc.integer({ min: 1, max: 12 }),
      async (lines, ending, last, encode, chunkBytes) => {
        const bytes = encode(lines.map((line) => line + ending).join('') + last);
        expect(await linesOf(bytes, chunkBytes)).toEqual(last ? [...lines, 'last(open)'] : lines);
        expect(headLines(memorySource(bytes), {})).toEqual(last ? [...lines, last] : lines);
      },
    ),
  );
});

test.each([65_536, 8_000_000])('marks a line over the limit and goes on, in chunks of %i', async (chunkBytes) => {
  const text = `a\n${'x'.repeat(MAX_LINE_BYTES + 1)}\nb\n`;
  expect(await linesOf(text, chunkBytes)).toEqual(['a', '(too long)', 'b']);
});
