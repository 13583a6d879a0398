import { Button, CloseButton } from '@mantine/core';
import { IconAlertOctagon, IconAlertTriangle } from '@tabler/icons-react';
import { useEffect, type ReactNode } from 'react';
import type { FileRef } from '../../electron/contract/files.ts';
import type { FileTrouble, FileWarning } from '../../electron/contract/projects.ts';
import { bridge } from '../bridge/index.ts';
import { showDone, useCall, useCommand } from '../data/index.ts';
import { outbox } from '../ratings/use-sheet.ts';
import { showDialog } from './dialog-state.ts';
import { SaveElsewhereButton } from './save-elsewhere-button.tsx';
import { useStrings } from './strings.ts';

function Trouble({ trouble }: { trouble: FileTrouble }): ReactNode {
  const t = useStrings();
  const carryOn = useCommand('rescue.carryOn');
  // However the trouble ends, what was entered meanwhile can now be saved.
  useEffect(() => () => outbox.resume(), []);

  async function carryOnIn(file?: FileRef): Promise<void> {
    const project = await carryOn.run({ file });
    if (project) showDone(t('nowSavedIn', { path: project.path }));
  }

  async function find(): Promise<void> {
    const file = (await bridge.pickFiles('project')).at(0);
    if (file) await carryOnIn(file);
  }

  return (
    <div className="file-notice" data-stopped role="alert">
      <IconAlertOctagon size={18} aria-hidden />
      <p>
        <strong>{t(trouble.wording)}</strong>
        {t(trouble.hasFile ? 'keptForThisFile' : 'keptForItsReturn')}
      </p>
      {trouble.hasFile && (
        <Button loading={carryOn.busy} onClick={() => void carryOnIn()}>
          {t('addToFile')}
        </Button>
      )}
      {/* A browser would send a copy of the file, and not say where it is. */}
      {!trouble.hasFile && bridge.host === 'desktop' && (
        <Button loading={carryOn.busy} onClick={() => void find()}>
          {t('findFile')}
        </Button>
      )}
      <SaveElsewhereButton />
    </div>
  );
}

function Warning({ warning: { wording, backup } }: { warning: FileWarning }): ReactNode {
  const t = useStrings();
  const restore = useCommand('backups.restore');
  const dismiss = useCommand('projects.dismissWarning');

  async function bringBack(file: FileRef): Promise<void> {
    const summary = await restore.run({ backup: file });
    if (!summary) return;
    showDialog({ name: 'summary', title: t('restored'), summary });
    await dismiss.run({ wording });
  }

  return (
    <div className="file-notice" role="status">
      <IconAlertTriangle size={18} aria-hidden />
      <p>{t(wording)}</p>
      {backup && (
        <Button loading={restore.busy} onClick={() => void bringBack(backup)}>
          {t('bringBack')}
        </Button>
      )}
      <CloseButton aria-label={t('dismiss')} onClick={() => void dismiss.run({ wording })} />
    </div>
  );
}

/** Stands above every screen for as long as there is something to say of the project's file. */
export function FileNotices(): ReactNode {
  const t = useStrings();
  const state = useCall('projects.fileState', {}).data;
  if (!state || (!state.trouble && state.warnings.length === 0)) return null;
  return (
    <section className="file-notices" aria-label={t('fileNotices')}>
      {state.trouble ? (
        <Trouble trouble={state.trouble} />
      ) : (
        state.warnings.map((warning) => <Warning key={warning.wording.en} warning={warning} />)
      )}
    </section>
  );
}
