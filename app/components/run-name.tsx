import type { ReactNode } from 'react';

/** As in ".csv" and ".txt.gz". */
const EXTENSION = /(\.[a-z]\w{1,6}){1,2}$/i;
const LAST_WORDS = /(?<=[\s_-]).{3,8}$/u;
const LAST_CHARACTERS = /.{0,6}$/u;

/** Logs are often numbered at the end, so a name without room loses its extension first, and then its middle. */
export function RunName({ name }: { name: string }): ReactNode {
  const stem = name.replace(EXTENSION, '');
  const cut = stem.search(LAST_WORDS.test(stem) ? LAST_WORDS : LAST_CHARACTERS);
  return (
    <span className="run-name" title={name}>
      <span>
        <span className="run-name-start truncated">{stem.slice(0, cut)}</span>
        <span>{stem.slice(cut)}</span>
      </span>
      <span>{name.slice(stem.length)}</span>
    </span>
  );
}
