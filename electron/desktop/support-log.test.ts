import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../tests/support/scratch.ts';
import { openSupportLog } from './support-log.ts';

test('the log keeps its newest entries, in two files of bounded size', () => {
  const folder = path.join(scratchFolder(), 'logs');
  const log = openSupportLog(folder, 500);
  for (let entry = 1; entry <= 100; entry++) log.write(`entry ${entry}`);
  const texts = readdirSync(folder).map((name) => readFileSync(path.join(folder, name), 'utf8'));
  expect(texts.map((text) => text.length < 600)).toEqual([true, true]);
  expect(texts.join('')).toContain('entry 90\n');
  expect(readFileSync(log.file, 'utf8')).toMatch(/entry 100\n$/);
});
