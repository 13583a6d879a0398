/** Up to this many names have room on an axis as they are. */
const FEW = 6;

/** Many names without the words that all of them begin or end with, so that what is left tells them apart. */
export function distinctParts(names: readonly string[]): string[] {
  if (names.length <= FEW) return [...names];
  let words = names.map((name) => name.split(/(?=[\s_]|\.\D)/));
  const allShare = (place: 0 | -1): boolean =>
    words.every((own) => own.length > 1 && own.at(place) === words[0].at(place));
  while (allShare(0)) words = words.map((own) => own.slice(1));
  while (allShare(-1)) words = words.map((own) => own.slice(0, -1));
  return words.map((own) => own.join('').replace(/^[\s_]/, ''));
}
