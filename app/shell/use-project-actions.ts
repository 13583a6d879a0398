import { useState } from 'react';
import type { FileRef } from '../../electron/contract/files.ts';
import { bridge } from '../bridge/index.ts';
import { finishSaving, useCommand } from '../data/index.ts';

export type ProjectActions = ReturnType<typeof useProjectActions>;

const leaving = (change: () => Promise<unknown>): void =>
  void finishSaving().then((may) => (may ? change() : undefined));

/** Every way in which the window changes project. */
export function useProjectActions() {
  const create = useCommand('projects.create');
  const open = useCommand('projects.open');
  const sample = useCommand('projects.openSample');
  const [askingName, setAskingName] = useState(false);

  async function createAtChosenPlace(): Promise<void> {
    const file = await bridge.pickNewProject();
    if (file) await create.run({ file });
  }

  async function openChosen(): Promise<void> {
    const file = (await bridge.pickFiles('project')).at(0);
    if (file) await open.run({ file });
  }

  return {
    sample,
    askingName,
    stopAskingName: () => setAskingName(false),
    createNamed: (name: string) => leaving(async () => setAskingName((await create.run({ name })) === undefined)),
    create: () => (bridge.host === 'desktop' ? leaving(createAtChosenPlace) : setAskingName(true)),
    open: () => leaving(openChosen),
    openFile: (file: FileRef) => leaving(() => open.run({ file })),
    openRecent: (recentId: string) => leaving(() => open.run({ recentId })),
    openSample: () => leaving(() => sample.run({})),
  };
}
