import { Button, Group, Modal, Stack } from '@mantine/core';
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

/** The first of `files` has something to say before the rest are read. */
interface Pause {
  files: FileRef[];
  options: ReadOptions;
  failure?: Failure;
  warnings?: Wording[];
}

/** Gives its children the button, and keeps the dialog open while they change around it. */
export function SweepImport({ children }: { children: (button: ReactNode) => ReactNode }): ReactNode {
  const t = useStrings();
  const ts = useSweepStrings();
  const [pause, setPause] = useState<Pause | null>(null);

  async function read(files: FileRef[], options: ReadOptions = {}): Promise<void> {
    setPause(null);
    if (files.length === 0) return;
    try {
      const { added, known, warnings } = await callService('friction.importSweeps', { file: files[0], options });
      showDone(ts('imported', { name: files[0].name, added, known }));
      if (warnings.length > 0) return setPause({ files, options, warnings });
    } catch (error) {
      return setPause({ files, options, failure: failureOf(error) });
    }
    return read(files.slice(1));
  }
  const next = (): void => void read(pause?.files.slice(1) ?? []);

  return (
    <>
      {children(<Button onClick={() => void bridge.pickFiles('table').then(read, showFailure)}>{ts('import')}</Button>)}
      {pause && (
        <Modal
          opened
          onClose={next}
          size="lg"
          title={ts('importOf', { name: pause.files[0].name })}
          closeButtonProps={{ 'aria-label': t('close') }}
        >
          <Stack gap="sm">
            {pause.failure && (
              <ReadFailure
                failure={pause.failure}
                onAnswer={(answer) => void read(pause.files, { ...pause.options, ...answer })}
              />
            )}
            <Warnings warnings={pause.warnings ?? []} limit={10} />
            <Group justify="flex-end">
              <Button variant="default" onClick={next}>
                {ts('next')}
              </Button>
            </Group>
          </Stack>
        </Modal>
      )}
    </>
  );
}
