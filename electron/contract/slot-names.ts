// A radar role names one channel for each slot of the object list, in one text with braces:
// `Column {35..41}`, `Column {4..28..4}`, `OBJ_{01..16}.Range_{01..16}`, `{near|far}_range`.

import { groupBy } from './group-by.ts';

export const MAX_SLOTS = 64;

/** Stands for every number with which a log has such a channel. */
export const ANY_SLOT = '{slot}';

const SLOT_BRACES = /\{(\d{1,9}\.\.\d{1,9}(?:\.\.[1-9]\d{0,8})?|[^{}|]*(?:\|[^{}|]*)+)\}/;

/** One more than the limit at most, so that a caller can tell that it was passed. */
function itemsOf(braces: string): string[] {
  if (braces.includes('|')) return braces.split('|');
  const [first, last, step = '1'] = braces.split('..');
  const stride = Number(step) * (Number(last) < Number(first) ? -1 : 1);
  const length = Math.min(Math.floor((Number(last) - Number(first)) / stride) + 1, MAX_SLOTS + 1);
  const digits = first.startsWith('0') ? first.length : 1;
  return Array.from({ length }, (_, i) => String(Number(first) + i * stride).padStart(digits, '0'));
}

/** The name in each slot. Several braces step together, and where they differ in length the text is a plain name. */
export function slotNames(pattern: string): string[] {
  const parts = pattern.split(SLOT_BRACES).map((part, i) => (i % 2 === 1 ? itemsOf(part) : part));
  const lists = parts.filter((part) => typeof part !== 'string');
  if (lists.length === 0 || lists.some((list) => list.length !== lists[0].length)) return [pattern];
  return lists[0].map((_, slot) => parts.map((part) => (typeof part === 'string' ? part : part[slot])).join(''));
}

function bracesFor(items: string[]): string {
  if (items.every((item) => item === items[0])) return items[0];
  const step = Math.abs(Number(items[1]) - Number(items[0]));
  const range = `{${items[0]}..${items[items.length - 1]}${step === 1 ? '' : `..${step}`}}`;
  return slotNames(range).join('|') === items.join('|') || (step === 1 && items.length > MAX_SLOTS)
    ? range
    : `{${items.join('|')}}`;
}

const withoutNumbers = (name: string): string => name.replace(/\d+/g, '0');

/** The text that `slotNames` turns into these names. */
export function slotPattern(names: string[]): string {
  if (new Set(names.map(withoutNumbers)).size > 1) return `{${names.join('|')}}`;
  const pieces = names.map((name) => name.split(/(\d+)/));
  return pieces[0].map((_, place) => bracesFor(pieces.map((each) => each[place]))).join('');
}

const inSlotOrder = (names: string[]): string[] =>
  names.toSorted((a, b) => a.localeCompare(b, 'en', { numeric: true }));

/** Those of `names` that have a number wherever `pattern` has `{slot}`. `fold` makes spellings alike. */
export function namesInAnySlot(pattern: string, names: string[], fold = (name: string): string => name): string[] {
  const literals = pattern.split(ANY_SLOT).map((part) => fold(part).replace(/[^\p{L}\p{N}]/gu, (sign) => `\\${sign}`));
  const expression = new RegExp(`^${literals.join('\\d+')}$`);
  return inSlotOrder(names.filter((name) => expression.test(fold(name))));
}

/** A pattern for each set of names that differ only in their numbers, and are few enough to be a radar's slots. */
export function slotFamilies(names: string[]): string[] {
  return groupBy(names, withoutNumbers)
    .filter(({ length }) => length > 1 && length <= MAX_SLOTS)
    .map((family) => slotPattern(inSlotOrder(family)));
}
