// Finds people's names in what was typed. In doubt it masks: a lost word costs less than a name handed on.
import { BREAK, GLUE, spellingOf } from './spelling.ts';

export const MASK = '***';

/** A shorter word must stand apart, or "Li" would be found in "line". */
const FOUND_ANYWHERE = 5;
const JOINT = `[${BREAK}${GLUE}]?`;
const WORD_START = `(?<![a-z${GLUE}])`;
const TITLE = `${JOINT}(?:san|kun|sama|chan|[氏様君殿씨님]|先生)`;
const WORD_END = `(?=${TITLE}|[^a-z]|$)`;

const SYLLABLE = '(?:(?:[kstnhmrgzbp]y?|sh|ch|ts|[dfjwy])?[aiueo]|n|(?<=o)h|m(?=[bmp])|[kstp](?=[kstpc]))';
/** They read as Japanese, and are no names. */
const TRACK_WORDS =
  'run data date time rain fine zone base side auto demo main mode take noise route tire sine one sedan human ' +
  'dorai tesuto rogu bureeki deeta koosu ashisuto sanpuru taiya ame ari nashi shiken soukou';
/** Any word that can be the reading of a name in kanji, which the kanji do not tell. */
const READING = `${WORD_START}(?!(?:${TRACK_WORDS.replaceAll(' ', '|')})(?![a-z]))(?=[a-z]{3})${SYLLABLE}{2,14}(?![a-z])`;

const isLatin = (word: string): boolean => /^[a-z]+$/.test(word);
const wordsOf = (name: string): string[] => spellingOf(name).spelt.match(/[\p{L}\p{M}]+/gu) ?? [];
const either = (patterns: string[]): string =>
  `(?:${patterns.sort((a, b) => b.length - a.length).join('|') || '(?!)'})`;

/** Satō is also Satou and Satoh, and Müller is Mueller and Muller. */
function stemOf(word: string): string {
  const stem = word.replace(/o[oue]|oh(?![aiueoy])|u[ue]|ae/g, (long) => long[0]);
  return stem.length < 3 ? word : stem;
}
const LONG_VOWELS: Record<string, string> = { o: 'o[oueh]?', u: 'u[ue]?', a: 'ae?' };
const patternOf = (word: string): string => [...stemOf(word)].map((one) => LONG_VOWELS[one] ?? one).join(JOINT);

/** Where a name is written without a space, its family name is one of these. */
function endsOf(word: string, shortest: number): string[] {
  const letters = [...word];
  return letters
    .flatMap((_, cut) => [letters.slice(0, cut), letters.slice(cut)].filter(({ length }) => length >= shortest))
    .map((end) => end.join(''));
}

/** A label, such as a file's name, runs its words together and is searched more eagerly than a sentence. */
function patternsFor(name: string, isLabel: boolean): string[] {
  const words = wordsOf(name);
  const latin = words.filter((word) => isLatin(word) && word.length > 1);
  const others = words.filter((word) => !isLatin(word));
  const anywhere = [
    ...latin.filter((word) => stemOf(word).length >= FOUND_ANYWHERE),
    ...others.flatMap((word) => [word, ...endsOf(word, 2)]),
  ].map(patternOf);
  const guessed = latin.length === 1 && others.length === 0 ? endsOf(latin[0], isLabel ? 3 : 4) : [];
  const initial = either(words.filter(isLatin).map((word) => word[0]));
  const together = `${initial}?(?:${either([...latin, ...others].map(patternOf))}${JOINT}){1,4}${initial}?`;
  const patterns = [either(anywhere), WORD_START + either([together, ...guessed.map(patternOf)]) + WORD_END];
  if (others.length !== 1) return patterns;

  // 林健太 and 王伟 begin with a family name of one letter, and 山田太郎 does not.
  const [first, ...rest] = others[0];
  const alone = isLabel ? `(?![^\\P{L}a-z])` : `(?![\\p{L}${BREAK}${GLUE}])`;
  const next = rest.length > 2 ? either([TITLE, isLabel ? alone : '(?!)']) : either([TITLE, isLabel ? '' : alone]);
  return [...patterns, `(?<![^\\P{L}a-z])${first}(?=${next})`];
}

function masker(patterns: string[]): (text: string) => string {
  const searches = patterns.map((pattern) => new RegExp(pattern, 'gu'));
  const known = new Map<string, string>();
  function mask(text: string): string {
    const { pieces, spelt, origins } = spellingOf(text);
    const found = searches.flatMap((search) => [...spelt.matchAll(search)]);
    const hidden = new Set(
      found.flatMap(({ index, 0: word }) => origins.slice(index, index + word.replace(/\p{Co}$/u, '').length)),
    );
    if (hidden.size === 0) return text;
    return pieces.map((piece, i) => (hidden.has(i) ? (hidden.has(i - 1) ? '' : MASK) : piece)).join('');
  }
  return (text) => {
    const masked = known.get(text) ?? mask(text);
    known.set(text, masked);
    return masked;
  };
}

/** Each gives its text with `MASK` in the place of any part of these names. */
export function nameMasks(names: string[]): Record<'label' | 'sentence', (text: string) => string> {
  const hasUnknownReading = names.some((name) => /\p{sc=Han}/u.test(name) && !/[a-z]{2}/i.test(name.normalize('NFKC')));
  return {
    label: masker([...names.flatMap((name) => patternsFor(name, true)), ...(hasUnknownReading ? [READING] : [])]),
    sentence: masker(names.flatMap((name) => patternsFor(name, false))),
  };
}
