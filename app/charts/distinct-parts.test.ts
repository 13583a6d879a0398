import { expect, test } from 'vitest';
import { distinctParts } from './distinct-parts.ts';

const NUMBERS = ['101', '102', '110', '111', '120', '121', '130'];

test('numbered logs are left with their numbers, whole', () => {
  expect(distinctParts(NUMBERS.map((number) => `Track_Day_${number}.txt.gz`))).toEqual(NUMBERS);
});

test('a number keeps its sign and its decimals, and no name is left empty', () => {
  expect(distinctParts(NUMBERS.map((number) => `Offset -0.${number} dB`))).toEqual(NUMBERS.map((one) => `-0.${one}`));
  expect(distinctParts(['Wet', ...NUMBERS.map((number) => `Wet ${number}`)]).slice(0, 2)).toEqual(['Wet', 'Wet 101']);
});

test('a series keeps its first letters beside other names', () => {
  const names = ['contact.csv', ...NUMBERS.map((number) => `Proving_Ground_${number}.txt.gz`)];
  expect(distinctParts(names).slice(0, 3)).toEqual(['contact.csv', 'Provi…101', 'Provi…102']);
});
