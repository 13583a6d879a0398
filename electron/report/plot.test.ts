import { expect, test } from 'vitest';
import { plot } from './plot.ts';

test('a line breaks where a value is missing', () => {
  const series = [{ kind: 'line', name: 'μ', x: [0, 1, null, 3, 4, 5], y: [1, 1, null, 1, NaN, 1] }];
  const { source } = plot({ title: 'Road', x: { label: 'x' }, y: { label: 'y' }, series }, 200);
  const [, path] = /<svg x=.*? d="([^"]*)"/.exec(source);
  expect(path.match(/[ML]/g).join('')).toBe('MLMM');
});
