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
  // Entering a child leaves its parent, so the drag is over only when the two counts meet.
  const [depth, setDepth] = useState(0);
  useWindowEvent('dragenter', (event) => carriesFiles(event) && setDepth((count) => count + 1));
  useWindowEvent('dragleave', (event) => carriesFiles(event) && setDepth((count) => Math.max(0, count - 1)));
  useWindowEvent('dragover', (event) => carriesFiles(event) && event.preventDefault());
  useWindowEvent('drop', (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    setDepth(0);
    void bridge.acceptDroppedFiles([...(event.dataTransfer?.files ?? [])]).then(onFiles);
  });
  return (
    depth > 0 && (
      <div className="drop-zone">
        <IconFileImport size={48} stroke={1.4} aria-hidden />
        {t('dropHere')}
      </div>
    )
  );
}
