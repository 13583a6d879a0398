import type { Wording } from '../../contract/wording.ts';

/**
 * Judges the last cell of a file that ends without a line ending, by earlier cells of its column. Editors leave the
 * ending off a whole line, but a power cut leaves "12.3" of "12.345".
 */
export function judgeLastCell(cell: string, earlier: string[]): 'whole' | 'cut' | 'unsure' {
  const filled = earlier.filter((other) => other !== '');
  if (cell === '') return filled.length > 0 && filled.length === earlier.length ? 'unsure' : 'whole';
  if (!/^[-+\d.,]/.test(cell)) return filled.includes(cell) ? 'whole' : 'unsure';
  const [usual, ...others] = new Set(filled.map(decimalsOf));
  if (usual > 0 && others.length === 0 && filled.length > 2) return decimalsOf(cell) < usual ? 'cut' : 'whole';
  return filled.length > 0 && filled.every((other) => other.length === cell.length) ? 'whole' : 'unsure';
}

function decimalsOf(cell: string): number {
  const mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
  return mark < 0 ? 0 : cell.length - mark - 1;
}

export const cutLastLine = (line: number): Wording => ({
  en: `The file ends in the middle of line ${line}, which was left out.`,
  ja: `ファイルが ${line} 行目の途中で終わっているため、この行は読み込みませんでした。`,
});

export const unsureLastLine = (line: number, cell: string): Wording => ({
  en: `The last line (${line}) has no line ending. Its last value, "${cell}", was kept, but may be cut short.`,
  ja: `最終行（${line} 行目）に改行がありません。最後の値「${cell}」は読み込みましたが、途中で切れている可能性があります。`,
});

/** A power cut leaves zeros at the end of a file, and old programs an end-of-file character. */
export function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  return text.slice(0, end);
}
