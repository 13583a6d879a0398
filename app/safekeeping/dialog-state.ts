import { useSyncExternalStore } from 'react';
import type { FileRef } from '../../electron/contract/files.ts';
import type { MergeSummary } from '../../electron/contract/safekeeping.ts';
import { bridge } from '../bridge/index.ts';

type Dialog =
  | { name: 'merge'; file: FileRef }
  | { name: 'summary'; title: string; summary: MergeSummary }
  | { name: 'conflicts' }
  | { name: 'backups' };

// Outside React's tree, as a restore opens another project, which replaces the whole workspace.
let shown: Dialog | null = null;
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export const useDialog = (): Dialog | null => useSyncExternalStore(subscribe, () => shown);

export function showDialog(dialog: Dialog | null): void {
  shown = dialog;
  listeners.forEach((listener) => listener());
}

export const closeDialog = (): void => showDialog(null);

export function askForProjectToMerge(): void {
  void bridge.pickFiles('project').then((files) => {
    const file = files.at(0);
    if (file) showDialog({ name: 'merge', file });
  });
}
