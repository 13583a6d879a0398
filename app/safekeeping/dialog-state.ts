import type { FileRef } from '../../electron/contract/files.ts';
import type { MergeSummary } from '../../electron/contract/safekeeping.ts';
import { bridge } from '../bridge/index.ts';
import { remembered, useRemembered } from '../data/index.ts';

type Dialog =
  | { name: 'merge'; file: FileRef }
  | { name: 'summary'; title: string; summary: MergeSummary }
  | { name: 'conflicts' }
  | { name: 'backups' };

// Outside React's tree, as a restore opens another project, which replaces the whole workspace.
const shown = remembered<Dialog | null>(null);
const ANY_PROJECT = '';

export const useDialog = (): Dialog | null => useRemembered(shown, ANY_PROJECT);
export const showDialog = (dialog: Dialog | null): void => shown.set(ANY_PROJECT, dialog);
export const closeDialog = (): void => showDialog(null);

export function askForProjectToMerge(): void {
  void bridge.pickFiles('project').then((files) => {
    const file = files.at(0);
    if (file) showDialog({ name: 'merge', file });
  });
}
