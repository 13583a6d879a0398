import { analyse } from 'chardet';
import type { Encoding } from '../../contract/read-options.ts';
import { CODE_PAGES, decodeCodePage, type CodePage } from './code-pages.ts';

const MOST_WORDS = 300;
const LONGEST_CELL = 100_000;
/** With fewer bytes beyond ASCII, chardet's statistics are often wrong. */
const BYTES_FOR_STATISTICS = 60;
/** On chardet's scale of 0 to 100. */
const CLEAR_LEAD = 20;

export interface Reading {
  encoding: Encoding;
  words: string[];
}

export interface Judgment {
  /** The likeliest. */
  encoding: Encoding;
  /** Set where the text leaves a doubt: each way to read it, the likeliest first. */
  readings?: Reading[];
}

/**
 * The different words that tell of the encoding. No code page has a byte below 0x30 inside a character, so none is cut.
 * Damage tells nothing: a word beside a control character, or one stray byte in a number.
 */
export function wordsBeyondAscii(bytes: Buffer): Buffer[] {
  const words = new Set<string>();
  const text = bytes.toString('latin1');
  // Most of a log is digits, so the search is for the rare byte, and the cell's start is found from there.
  for (const { 0: rest, index } of text.matchAll(/[\x80-\xff][^\t\n\r,;"]*/g)) {
    let start = index;
    while (start > 0 && !'\t\n\r,;"'.includes(text[start - 1])) start--;
    const cell = text.slice(start, index) + rest;
    if (/[^ -\xff]/.test(cell) || cell.length > LONGEST_CELL) continue;
    if (/^ *[-+]?\d|\d\.\d/.test(cell) && /^[-+\d. ]*[\x80-\xff][-+\d. ]*$/.test(cell)) continue;
    for (const word of cell.split(/[ -/]/)) if (/[\x80-\xff]/.test(word)) words.add(word);
    if (words.size >= MOST_WORDS) break;
  }
  return [...words].map((word) => Buffer.from(word, 'latin1'));
}

/** What no language of Windows-1252 writes, but other code pages' text looks like in it. */
const NOT_WESTERN = [
  /[\ufffdƒˆ˜¤¦¨¬¯¶¸¹ÐðÞþÝýŸÿŠšŽž†‡‹›‚]|[Œœ](?![ui])/,
  // A Chinese or Korean character is a pair of these, and few such pairs are Western.
  /(?!ç[ãõéàèû]|[äöü]ß|[äö][äö]|é[éçâî]|[íóúé]ñ|ñ[áéíóú]|[«¿¡][à-ü][a-z]|(?<=[a-z])[à-ü]»)[¡-ÿ]{2}/i,
  /^[^a-zA-Z]*[À-ÖØ-öø-ÿ]{2}[^a-zA-Z]*$/,
  // One letter alone.
  /(?<![\p{L}\d'’])[^ -~\P{L}](?<![àèéåöøØóúíµºª])(?!\p{L})/u,
  // A sign in a word, and a capital after a small letter.
  /\p{L}[¡-¬®±¿÷“…€]\p{L}|[£¥¢©®¼-¾³”•‰]\p{L}|\p{L}[£¥¢¡¿¼-¾„]|\p{Ll}{3}³|\p{Ll}[À-ÖØ-Þ]|[à-öø-ÿ][A-Z](?![a-z])|[À-ÖØ-Þ][ß-öø-ÿ]{2}/u,
  // Central European and Turkish letters, out of place: č, ř, ě, ů, ň, ć, ę, ń, ő, ű, ă and ş.
  /[èÈ][aeiou]|[aeo]è|èk|iè(?![crgmstvd])|ø[aiíá]|øe\p{L}{3}|[aeiouáí]ø|[ìùò]\p{L}|[^oinrst]ù|[aiouy]æ|æ[aou]/u,
  /[jzki]ê|ê[dgkb]|êc(?!h)|ñ(?![aeiouáéíóú])|õ(?!e)|û(?![tlrnmc]|(?<=[dr]û))|ã(?![oes]|(?!\p{L}))|[ºª]\p{L}{2}|\p{L}{4}[ºª]/u,
];

function isWestern(words: string[]): boolean {
  return !words.some((word) => NOT_WESTERN.some((pattern) => pattern.test(word)));
}

/** Of one character's bytes in Shift_JIS: `J` common, `?` rare, `h` half-width kana, `a` a Latin letter. */
function kindOf(bytes: string): string {
  if (bytes.length === 2) return bytes < '\x99' ? 'J' : '?';
  return bytes >= '\x80' ? 'h' : /[a-z]/i.test(bytes) ? 'a' : ' ';
}

/**
 * Other text often decodes as Shift_JIS too, but into half-width kana and rare kanji, or into one character amid Latin
 * letters. Japanese has full-width kana and signs, and common kanji, all of which begin with a byte below 0x99.
 */
function isJapanese(words: Buffer[], decoded: string[]): boolean {
  if (20 * decoded.filter((word) => /[\ue000-\uf8ff\ufffd]/.test(word)).length > words.length) return false;
  const written = words.map((word) => word.toString('latin1'));
  const kinds = written.map((word) =>
    word
      .replace(/^[A-Z]+(?=[\x81-\x98][^a-zA-Z]$)/, '') // as in X軸
      .replace(/[\x81-\x9f\xe0-\xfc].|./g, kindOf)
      // One character amid Latin letters is as likely an accent or a curly apostrophe, with the letter after it.
      .replace(/(?<=a)J(?![Jh?])|(?<![Jh?])J(?=aa)|(?<![Jh])h{1,2}(?![Jh])/g, '?'),
  );
  const count = (kind: string): number => kinds.join('').split(kind).length - 1;
  if (decoded.some((word) => /(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ|(?<![ｲｳｷｸｼﾁ-ﾄﾆﾋﾌﾐﾘﾞﾟ])[ｧ-ｮ]/.test(word)))
    return count('J') > count('h');
  if (count('J') > 0) return count('J') >= count('?') * (count('h') > 0 ? 2 : 1);
  // Half-width kana alone have the bytes of Chinese and Korean, which come in pairs, and of Cyrillic capitals.
  const isOdd = written.some((word) => /(?<![\xa1-\xdf])[\xa1-\xdf](?:[\xa1-\xdf]{2})*(?![@-~\xa1-\xdf])/.test(word));
  return (
    count('?') === 0 && isOdd && decoded.some((word) => /[ﾞﾟｰｬ-ｯ]/.test(word) && /^[^｡-､]*[ｦ-ｿ][^｡-､]*$/.test(word))
  );
}

/** A word that mixes scripts, cases or signs, as text does that is read in the wrong code page. */
function isGarbled(word: string): boolean {
  return (
    /[\p{Co}\p{Cc}\u2500-\u259fｦ-ﾟ]|\p{Ll}\p{Lu}|\p{L}[\p{S}\p{No}]\p{L}|[^ -~\P{sc=Latin}]{3}/u.test(word) ||
    /[a-z][^\p{sc=Latin}\P{L}]+[a-z]/u.test(word)
  );
}

/**
 * Western and Japanese text is known by its spelling, and a longer text in another script by its statistics. For the
 * rest only a person can tell: two bytes are as good a Chinese character as a Korean syllable or two Cyrillic letters.
 */
export function judgeCodePage(words: Buffer[]): Judgment {
  const wordsIn = (codePage: CodePage): string[] => words.map((word) => decodeCodePage(word, codePage));
  if (words.length > 0 && isJapanese(words, wordsIn('shift_jis'))) return { encoding: 'shift_jis' };
  if (isWestern(wordsIn('windows-1252'))) return { encoding: 'windows-1252' };

  const sample = Buffer.concat(words.flatMap((word) => [word, Buffer.from(' ')]));
  const isLong = sample.filter((byte) => byte >= 0x80).length >= BYTES_FOR_STATISTICS;
  const matches = isLong ? analyse(sample) : [];
  const all = (Object.keys(CODE_PAGES) as CodePage[]).map((encoding) => {
    const read = wordsIn(encoding);
    const share = (test: (word: string) => boolean): number => read.filter(test).length / read.length;
    const confidence = matches.find(({ name }) => CODE_PAGES[encoding].detectedAs.includes(name))?.confidence ?? 0;
    const broken = share((word) => word.includes('\ufffd'));
    // Any Korean reads as Chinese, while Chinese read as Korean soon has a Chinese character, which is rare there.
    const isHangul = encoding === 'euc-kr' && read.every((word) => /^[ -~\p{sc=Hangul}]+$/u.test(word));
    const oddness = share(isGarbled) - Number(isHangul);
    return { encoding, words: read, broken, oddness, confidence };
  });
  const ranked = all
    .filter(({ broken }) => broken <= 0.1)
    .sort((a, b) => b.confidence - a.confidence || a.oddness - b.oddness);
  const [best, next] = ranked;
  if (best.confidence >= next.confidence + CLEAR_LEAD && best.oddness < 0.2) return { encoding: best.encoding };
  const differs = (reading: Reading, place: number): boolean =>
    ranked.findIndex((other) => other.words.join() === reading.words.join()) === place;
  return { encoding: best.encoding, readings: ranked.filter(differs) };
}
