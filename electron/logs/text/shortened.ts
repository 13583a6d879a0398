const MAX_QUOTED_LENGTH = 40;

/** Text from a file, short enough for a message and without control characters. */
export function shortened(text: string, length = MAX_QUOTED_LENGTH): string {
  return (text.length > length ? `${text.slice(0, length)}…` : text).replace(/\p{Cc}/gu, ' ');
}

/** The first `most` names, each shortened, and an ellipsis for any others. */
export function shortList(names: string[], most: number): string[] {
  return [...names.slice(0, most).map((name) => shortened(name)), ...(names.length > most ? ['…'] : [])];
}
