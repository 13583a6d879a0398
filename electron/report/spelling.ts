// One spelling for the many in which a name is typed: any case, width or accent, kana, Cyrillic or Greek.
import transliterate from '@sindresorhus/transliterate';
import { toRomaji } from 'wanakana';

/** Stands where a word may end without a space: in "SatoDry", or where the script changes. */
export const BREAK = '\uE000';
/** Stands between a kanji and the hiragana after it, which is mostly that word's ending. */
export const GLUE = '\uE001';

/** Kanji that a family name keeps in its old form, and that people type in the usual one. */
const USUAL_KANJI = new Map(
  '髙高 﨑崎 嵜崎 齋斉 齊斉 斎斉 邊辺 邉辺 澤沢 濱浜 濵浜 廣広 國国 櫻桜 嶋島 嶌島 𠮷吉 德徳 惠恵 眞真 瀨瀬 龍竜 瀧滝 冨富 栁柳'
    .split(' ')
    .map((pair) => [...pair] as [string, string]),
);

/** A letter with its marks, or a syllable of kana. */
const PIECE = /(?:[っッｯ](?=[\p{sc=Hira}\p{sc=Kana}]))?.[\p{M}ﾞﾟ]*[ゃゅょャュョｬｭｮ]?[ーｰ]?/gsu;

const KINDS = {
  kanji: /\p{sc=Han}/u,
  hiragana: /\p{sc=Hira}/u,
  katakana: /\p{sc=Kana}/u,
  upper: /\p{Lu}/u,
  lower: /\p{Ll}/u,
};
type Kind = keyof typeof KINDS | undefined;
const kindOf = (piece = ''): Kind => (Object.keys(KINDS) as (keyof typeof KINDS)[]).find((k) => KINDS[k].test(piece));

function spell(piece: string, kind: Kind): string {
  const plain = piece.normalize('NFKC').toLowerCase();
  if (kind === 'kanji') return [...plain.replace(/\p{M}/gu, '')].map((one) => USUAL_KANJI.get(one) ?? one).join('');
  if (kind === 'hiragana' || kind === 'katakana') return toRomaji(plain);
  return /\p{L}/u.test(plain) ? transliterate(plain).toLowerCase() : plain.replace(/\p{Cf}/gu, '');
}

function between(before: Kind, kind: Kind, after: Kind): string {
  if (before === undefined || kind === undefined) return '';
  if (before === 'kanji' && kind === 'hiragana') return GLUE;
  if (before === 'upper' && kind === 'upper') return after === 'lower' ? BREAK : '';
  return before === kind || (before === 'upper' && kind === 'lower') ? '' : BREAK;
}

export interface Spelling {
  /** The text, in parts that are masked whole or not at all. */
  pieces: string[];
  /** In small Latin letters, but for kanji, Hangul and other scripts that have no one way into them. */
  spelt: string;
  /** The piece that each code unit of `spelt` comes from. */
  origins: number[];
}

export function spellingOf(text: string): Spelling {
  const pieces = [...(text.normalize('NFC').match(PIECE) ?? [])];
  // The kana inside 一ノ瀬 or 竹ヶ原 is part of a word in kanji.
  const kinds = pieces.map((piece, i): Kind => {
    const isInside = /^[ノヶケツ]$/.test(piece) && [i - 1, i + 1].every((near) => kindOf(pieces[near]) === 'kanji');
    return isInside ? 'kanji' : kindOf(piece);
  });
  const parts = pieces.map((piece, i) => between(kinds[i - 1], kinds[i], kinds[i + 1]) + spell(piece, kinds[i]));
  return {
    pieces,
    spelt: parts.join(''),
    origins: parts.flatMap(({ length }, i) => new Array<number>(length).fill(i)),
  };
}
