import './safekeeping.css';
import type { ReactNode } from 'react';
import { BackupsDialog, type BackupsProps } from './backups-dialog.tsx';
import { ConflictsDialog } from './conflicts-dialog.tsx';
import { useDialog } from './dialog-state.ts';
import { MergeDialog } from './merge-dialog.tsx';
import { SummaryDialog } from './summary-dialog.tsx';

export function SafekeepingDialogs({ project, onOpenProject }: BackupsProps): ReactNode {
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
