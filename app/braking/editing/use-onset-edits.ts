import { refOf, type BrakeEvent, type EventRef } from '../../../electron/contract/brake-event.ts';
import type { CallInput } from '../../../electron/contract/index.ts';
import { useShell } from '../../shell/index.ts';
import { UndoStack } from '../../undo/undo-stack.ts';

export interface OnsetEdits {
  add: (at: EventRef) => void;
  move: (event: BrakeEvent, time: number) => void;
  exclude: (event: BrakeEvent, excluded: boolean) => void;
  /** Drops every edit of the onset: an added one goes, and a detected one returns to where it was found. */
  reset: (event: BrakeEvent) => void;
  /** Drops an edit whose stop is no longer found. */
  discard: (editId: string, at: EventRef) => void;
}

type Edit = CallInput<'braking.editOnset'>;

/** A position on a plot means no more than milliseconds. */
export const toMilliseconds = (time: number): number => Number(time.toFixed(3));

export const onsetSteps = new UndoStack();

/** Each edit is saved at once. */
export function useOnsetEdits(): OnsetEdits {
  const { project } = useShell();
  const apply = (edit: Edit): void => void onsetSteps.run(project.id, undefined, 'braking.editOnset', edit);
  const change = (event: BrakeEvent, change: Edit['change']): void =>
    apply({ at: refOf(event), editId: event.editId, change });

  return {
    add: (at) => apply({ at, editId: crypto.randomUUID(), change: { added: true } }),
    move: (event, time) => change(event, { movedTo: toMilliseconds(time) }),
    exclude: (event, excluded) => change(event, { excluded }),
    reset: (event) => change(event, null),
    discard: (editId, at) => apply({ at, editId, change: null }),
  };
}
