import { Button, Modal } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { FileRef } from '../../electron/contract/files.ts';
import type { Failure } from '../../electron/contract/messages.ts';
import type { ReadOptions } from '../../electron/contract/read-options.ts';
import type { Wording } from '../../electron/contract/wording.ts';
import { bridge } from '../bridge/index.ts';
import { Warnings } from '../components/index.ts';
import { callService, failureOf, showDone, showFailure } from '../data/index.ts';
import { ReadFailure } from '../import/file-note.tsx';
import { useStrings } from './strings.ts';
import { useSweepStrings } from './sweep-strings.ts';

/** Why a file was not read, or what was assumed in reading it. */
interface Note {
  file: FileRef;
  options: ReadOptions;
  failure?: Failure;
  warnings?: Wording[];
}

/** Gives its children the button, and keeps the dialog open while they change around it. */
export function SweepImport({ children }: { children: (button: ReactNode) => ReactNode }): ReactNode {
  const t = useStrings();
  const ts = useSweepStrings();
  const [note, setNote] = useState<Note | null>(null);
  const close = (): void => setNote(null);

  async function read(file: FileRef | undefined, options: ReadOptions = {}): Promise<void> {
    close();
    if (!file) return;
    try {
      const { added, known, warnings } = await callService('friction.importSweeps', { file, options });
      showDone(ts('imported', { name: file.name, added, known }));
      if (warnings.length > 0) setNote({ file, options, warnings });
    } catch (error) {
      setNote({ file, options, failure: failureOf(error) });
    }
  }
  const pick = (): void => void bridge.pickFiles('table').then((files) => read(files.at(0)), showFailure);

  return (
    <>
      {children(<Button onClick={pick}>{ts('import')}</Button>)}
      {note && (
        <Modal
          opened
          onClose={close}
          size="lg"
          title={ts('importOf', { name: note.file.name })}
          closeButtonProps={{ 'aria-label': t('close') }}
        >
          {note.failure && (
            <ReadFailure
              failure={note.failure}
              onAnswer={(answer) => void read(note.file, { ...note.options, ...answer })}
            />
          )}
          <Warnings warnings={note.warnings ?? []} limit={10} />
        </Modal>
      )}
    </>
  );
}
