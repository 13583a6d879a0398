import './safekeeping.css';
import type { ReactNode } from 'react';
import type { FileRef } from '../../electron/contract/files.ts';
import type { ProjectInfo } from '../../electron/contract/projects.ts';
import { BackupsDialog } from './backups-dialog.tsx';
import { ConflictsDialog } from './conflicts-dialog.tsx';
import { useDialog } from './dialog-state.ts';
import { MergeDialog } from './merge-dialog.tsx';
import { SummaryDialog } from './summary-dialog.tsx';

interface SafekeepingDialogsProps {
  /** Undefined where none could be opened, which is when backups matter most. */
  project: ProjectInfo | undefined;
  onOpenProject: (file: FileRef) => void;
}

export function SafekeepingDialogs({ project, onOpenProject }: SafekeepingDialogsProps): ReactNode {
  const dialog = useDialog();
  switch (dialog?.name) {
    case 'merge':
      return project && <MergeDialog project={project} file={dialog.file} />;
    case 'summary':
      return <SummaryDialog title={dialog.title} summary={dialog.summary} />;
    case 'conflicts':
      return <ConflictsDialog />;
    case 'backups':
      return <BackupsDialog project={project} onOpenProject={onOpenProject} />;
    case undefined:
      return null;
  }
}
