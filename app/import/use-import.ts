import { useRef, useState } from 'react';
import type { FileRef } from '../../electron/contract/files.ts';
import type { Failure, Progress } from '../../electron/contract/messages.ts';
import type { ReadOptions } from '../../electron/contract/read-options.ts';
import type { StagedFile } from '../../electron/contract/runs.ts';
import { callService, failureOf, showFailure } from '../data/index.ts';

/** With neither `staged` nor `failure`, it is waiting or being read. */
export interface ImportFile {
  ref: FileRef;
  options: ReadOptions;
  staged?: StagedFile;
  failure?: Failure;
}

export type Importing = ReturnType<typeof useImport>;

/** Reads dropped files into the project, one after another, where they stay unseen until they are committed. */
export function useImport() {
  const [files, setFiles] = useState<ImportFile[]>([]);
  const [reading, setReading] = useState<{ name: string; progress?: Progress }>();
  const session = useRef({ controller: new AbortController(), queue: Promise.resolve() });

  const replace = (file: ImportFile): void =>
    setFiles((all) => all.map((other) => (other.ref.token === file.ref.token ? file : other)));

  function read({ ref, options }: ImportFile): void {
    const { signal } = session.current.controller;
    session.current.queue = session.current.queue.then(async () => {
      if (signal.aborted) return;
      setReading({ name: ref.name });
      const onProgress = (progress: Progress): void => setReading({ name: ref.name, progress });
      try {
        replace({
          ref,
          options,
          staged: await callService('import.stage', { file: ref, options }, { signal, onProgress }),
        });
      } catch (error) {
        replace({ ref, options, failure: failureOf(error) });
      }
      setReading(undefined);
    });
  }

  return {
    files,
    reading,
    add(refs: FileRef[]): void {
      const added = refs.map((ref) => ({ ref, options: {} }));
      setFiles((all) => [...all, ...added]);
      added.forEach(read);
    },
    /** Reads the file again, with the answer to its question. */
    answer({ ref, options }: ImportFile, answer: ReadOptions): void {
      const again = { ref, options: { ...options, ...answer } };
      replace(again);
      read(again);
    },
    /** Stops reading, and drops whatever was not committed. */
    close: (): void => {
      const { controller, queue } = session.current;
      controller.abort();
      setFiles([]);
      const discarded = queue.then(() => callService('import.discard', {})).then(() => undefined, showFailure);
      session.current = { controller: new AbortController(), queue: discarded };
    },
  };
}
