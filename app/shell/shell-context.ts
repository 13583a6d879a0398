import { createContext, use } from 'react';
import type { EventRef } from '../../electron/contract/brake-event.ts';
import type { ProjectInfo } from '../../electron/contract/projects.ts';

/** What a screen should select when it opens. */
export interface Focus {
  runId?: string;
  event?: EventRef;
  subjectId?: string;
}

export interface Shell {
  project: ProjectInfo;
  focus: Focus;
  /** Opens one of `SCREENS` afresh. */
  goTo: (screen: string, focus?: Focus) => void;
  /** Asks for files, and begins their import. */
  openLogs: (kind?: 'logs' | 'folder') => void;
  openSample: () => void;
}

export const ShellContext = createContext<Shell | null>(null);

export function useShell(): Shell {
  const shell = use(ShellContext);
  if (!shell) throw new Error('useShell needs the shell around it');
  return shell;
}
