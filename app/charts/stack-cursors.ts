import { createContext } from 'react';

/** Positions on the x axis. */
export interface Cursors {
  a: number | null;
  b: number | null;
}

export const NO_CURSORS: Cursors = { a: null, b: null };

/** A context, so that a moving cursor redraws its lines and read-outs and nothing else. */
export const CursorContext = createContext<Cursors & { at: number | null }>({ ...NO_CURSORS, at: null });

/** A click places A, then B, and from then on moves the nearer. */
export function withCursorAt({ a, b }: Cursors, x: number): Cursors {
  if (a === null) return { a: x, b };
  if (b === null) return { a, b: x };
  return Math.abs(x - a) < Math.abs(x - b) ? { a: x, b } : { a, b: x };
}
