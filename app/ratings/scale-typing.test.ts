import { expect, test } from 'vitest';
import { continued } from './scale-typing.ts';

test.each([
  ['10', '10'],
  ['110', '1 10'],
  ['101', '10 1'],
  ['78', '7 8'],
  ['07', '07'],
  ['7,58', '7.5 8'],
  ['7.510', '7.5 10'],
  ['7.257.50', '7.25 7.50'],
  ['10.03', '10.0 3'],
  ['7-2.5', '7 -2.5'],
])('the keys %s are the numbers %s', (keys, numbers) => {
  const texts = [''];
  for (const key of keys) {
    const longer = continued(texts.at(-1), key);
    if (longer === undefined) texts.push(continued('', key));
    else texts[texts.length - 1] = longer;
  }
  expect(texts.join(' ')).toBe(numbers);
});
