/** Up to this many names have room on an axis as they are. */
const FEW = 6;

/** So many names that begin alike are a series. */
const SERIES = 3;

const LEAD_LETTERS = 5;

function withoutShared(words: string[], among: string[][]): string[] {
  let [start, end] = [0, 0];
  const allShare = (place: number): boolean =>
    among.every((other) => other.length > start + end + 1 && other.at(place) === words.at(place));
  while (allShare(start)) start++;
  while (allShare(-1 - end)) end++;
  return words.slice(start, words.length - end);
}

/** Many names without the words that all of their series begin or end with, so that what is left tells them apart. */
export function distinctParts(names: readonly string[]): string[] {
  if (names.length <= FEW) return [...names];
  const split = names.map((name) => name.split(/(?=[\s_]|\.\D)/));
  const seriesOf = ([first]: string[]): string[][] => split.filter((words) => words[0] === first);
  return split.map((words) => {
    const series = seriesOf(words);
    const own = withoutShared(words, series.length >= SERIES ? series : split);
    // Beside another series, the first word is what tells them apart.
    const lead = own[0] !== words[0] && series.length < split.length ? words[0].slice(0, LEAD_LETTERS) + '…' : '';
    return lead + own.join('').replace(/^[\s_]/, '');
  });
}
