import { useRef, useState } from 'react';
import { refOf, type BrakeEvent, type EventRef } from '../../../electron/contract/brake-event.ts';
import type { CallInput, CallOutput } from '../../../electron/contract/index.ts';
import { useCommand } from '../../data/index.ts';

export interface OnsetEdits {
  add: (at: EventRef) => void;
  move: (event: BrakeEvent, time: number) => void;
  exclude: (event: BrakeEvent, excluded: boolean) => void;
  /** Drops every edit of the onset: an added one goes, and a detected one returns to where it was found. */
  reset: (event: BrakeEvent) => void;
  /** Drops an edit whose stop is no longer found. */
  discard: (editId: string, at: EventRef) => void;
  /** Undefined where there is nothing to undo or redo. */
  undo: (() => void) | undefined;
  redo: (() => void) | undefined;
}

type Step = CallOutput<'braking.editOnset'>;
type Edit = CallInput<'braking.editOnset'>;

/** A position on a plot means no more than milliseconds. */
export const toMilliseconds = (time: number): number => Number(time.toFixed(3));

/** Each edit is saved at once. Edits, undos and redos take turns, however fast the keys come. */
export function useOnsetEdits(): OnsetEdits {
  const save = useCommand('braking.editOnset').run;
  const restore = useCommand('braking.restoreEdit').run;
  const history = useRef({ done: [] as Step[], undone: [] as Step[] });
  const turn = useRef(Promise.resolve());
  const [counts, setCounts] = useState({ done: 0, undone: 0 });

  function inTurn(work: (steps: typeof history.current) => Promise<void>): void {
    turn.current = turn.current.then(async () => {
      await work(history.current);
      setCounts({ done: history.current.done.length, undone: history.current.undone.length });
    });
  }

  const apply = (edit: Edit): void =>
    inTurn(async ({ done, undone }) => {
      const step = await save(edit);
      if (!step) return;
      done.push(step);
      undone.length = 0;
    });

  const change = (event: BrakeEvent, change: Edit['change']): void =>
    apply({ at: refOf(event), editId: event.editId, change });

  const travel = (from: 'done' | 'undone', to: 'done' | 'undone', state: keyof Step): void =>
    inTurn(async (steps) => {
      const step = steps[from].at(-1);
      if (!step || (await restore(step[state])) === undefined) return;
      steps[from].pop();
      steps[to].push(step);
    });

  return {
    add: (at) => apply({ at, editId: crypto.randomUUID(), change: { added: true } }),
    move: (event, time) => change(event, { movedTo: toMilliseconds(time) }),
    exclude: (event, excluded) => change(event, { excluded }),
    reset: (event) => change(event, null),
    discard: (editId, at) => apply({ at, editId, change: null }),
    undo: counts.done > 0 ? () => travel('done', 'undone', 'before') : undefined,
    redo: counts.undone > 0 ? () => travel('undone', 'done', 'after') : undefined,
  };
}
