import { Modal } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { FileRef } from '../../electron/contract/files.ts';
import type { Failure } from '../../electron/contract/messages.ts';
import type { ReadOptions } from '../../electron/contract/read-options.ts';
import { bridge } from '../bridge/index.ts';
import { failureOf, showFailure } from '../data/index.ts';
import { ReadFailure } from './file-note.tsx';
import { useStrings } from './strings.ts';

export interface PickedTable {
  file: FileRef;
  options: ReadOptions;
}

/** Asks for a small table and gives it to `read`. Where that fails, `dialog` says why, and asks if the file is in doubt. */
export function useTableImport(read: (table: PickedTable) => Promise<void>): { pick: () => void; dialog: ReactNode } {
  const t = useStrings();
  const [failed, setFailed] = useState<PickedTable & { failure: Failure }>();

  function attempt(table: PickedTable): void {
    setFailed(undefined);
    read(table).catch((error: unknown) => setFailed({ ...table, failure: failureOf(error) }));
  }

  return {
    pick: () =>
      void bridge.pickFiles('table').then((files) => {
        if (files.length > 0) attempt({ file: files[0], options: {} });
      }, showFailure),
    dialog: failed && (
      <Modal opened size="lg" title={t('notImported', { name: failed.file.name })} onClose={() => setFailed(undefined)}>
        <ReadFailure
          failure={failed.failure}
          onAnswer={(answer) => attempt({ file: failed.file, options: { ...failed.options, ...answer } })}
        />
      </Modal>
    ),
  };
}
