// Windows' shells hand `*.csv` to a program as it was typed.
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import type { Option } from 'commander';
import { isFolder } from '../service/make-folder.ts';

const WILDCARD = /[*?]/;
const OPTIONS_OF_FILES = ['--dbc', '--profile', '--sweeps'];

/** Brackets and braces are ordinary letters of a Windows name, so a glob library would misread them. */
function namesLike(folder: string, pattern: string): string[] {
  if (!WILDCARD.test(pattern)) return [pattern];
  const source = pattern
    .replace(/[\\^$.+()[\]{}|]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  const like = new RegExp(`^(?!\\.)${source}$`, 'iu');
  return (isFolder(folder) ? readdirSync(folder) : [])
    .filter((name) => like.test(name))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}

/** A pattern that nothing matches stays, and is then reported as a missing file. */
function expand(pattern: string): string[] {
  const { root } = path.parse(pattern);
  const below = pattern.slice(root.length);
  if (!WILDCARD.test(below)) return [pattern];
  let found = [root || '.'];
  for (const part of below.split(/[\\/]/))
    found = found.flatMap((folder) => namesLike(folder, part).map((name) => path.join(folder, name)));
  found = found.filter((file) => existsSync(file));
  return found.length > 0 ? found : [pattern];
}

/** In the arguments that name files. Another option's value, such as a pattern of channels, is left alone. */
export function expandWildcards(words: string[], options: readonly Option[]): string[] {
  return words.flatMap((word, place) => {
    const flag = words[place - 1];
    if (OPTIONS_OF_FILES.includes(flag)) return expand(word).flatMap((file, i) => (i === 0 ? file : [flag, file]));
    const isValue = options.some(({ long, short, required }) => required && flag && [long, short].includes(flag));
    return isValue || word.startsWith('-') ? word : expand(word);
  });
}
