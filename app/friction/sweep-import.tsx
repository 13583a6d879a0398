import { Button, Modal } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { Wording } from '../../electron/contract/wording.ts';
import { Warnings } from '../components/index.ts';
import { callService, showDone } from '../data/index.ts';
import { useTableImport } from '../import/use-table-import.tsx';
import { useSweepStrings } from './sweep-strings.ts';

/** The dialogs are apart from the button, so that they stay open while the screen changes around it. */
export function useSweepImport(): Record<'button' | 'dialogs', ReactNode> {
  const t = useSweepStrings();
  const [note, setNote] = useState<{ name: string; warnings: Wording[] }>();
  const { pick, dialog } = useTableImport(async (table) => {
    const { name } = table.file;
    const { added, known, warnings } = await callService('friction.importSweeps', table);
    showDone(t('imported', { name, added, known }));
    if (warnings.length > 0) setNote({ name, warnings });
  });

  const dialogs = (
    <>
      {dialog}
      {note && (
        <Modal opened onClose={() => setNote(undefined)} size="lg" title={t('importOf', { name: note.name })}>
          <Warnings warnings={note.warnings} limit={10} />
        </Modal>
      )}
    </>
  );
  return { button: <Button onClick={pick}>{t('import')}</Button>, dialogs };
}
