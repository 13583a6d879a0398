import { useWindowEvent } from '@mantine/hooks';
import { IconFileImport } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import type { FileRef } from '../../electron/contract/files.ts';
import { bridge } from '../bridge/index.ts';
import { useStrings } from './strings.ts';

const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

/** The whole window takes dropped files and folders. */
export function DropZone({ onFiles }: { onFiles: (files: FileRef[]) => void }): ReactNode {
  const t = useStrings();
  const [isOver, setIsOver] = useState(false);
  function welcome(event: DragEvent): void {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    setIsOver(true);
  }
  useWindowEvent('dragenter', welcome);
  useWindowEvent('dragover', welcome);
  useWindowEvent('dragleave', (event) => event.relatedTarget === null && setIsOver(false));
  useWindowEvent('drop', (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    setIsOver(false);
    void bridge.acceptDroppedFiles([...(event.dataTransfer?.files ?? [])]).then(onFiles);
  });
  return (
    isOver && (
      <div className="drop-zone centred">
        <IconFileImport size={48} stroke={1.4} aria-hidden />
        {t('dropHere')}
      </div>
    )
  );
}
