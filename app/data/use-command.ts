import { useCallback, useRef, useState } from 'react';
import type { CallInput, CallName, CallOutput } from '../../electron/contract/index.ts';
import type { Progress } from '../../electron/contract/messages.ts';
import { callService } from './call-service.ts';
import { showFailure } from './notices.tsx';

export interface Command<Name extends CallName> {
  /** Undefined where it failed, which the user has then been told, or was cancelled. */
  run: (input: CallInput<Name>) => Promise<CallOutput<Name> | undefined>;
  busy: boolean;
  progress: Progress | undefined;
  cancel: () => void;
}

/** Any call, made when the user asks for it. */
export function useCommand<Name extends CallName>(name: Name): Command<Name> {
  const [running, setRunning] = useState(0);
  const [progress, setProgress] = useState<Progress>();
  const latest = useRef<AbortController>(undefined);
  const run = useCallback(
    async (input: CallInput<Name>) => {
      const { signal } = (latest.current = new AbortController());
      setRunning((count) => count + 1);
      try {
        return await callService(name, input, { signal, onProgress: setProgress });
      } catch (error) {
        showFailure(error);
        return undefined;
      } finally {
        setRunning((count) => count - 1);
        setProgress(undefined);
      }
    },
    [name],
  );
  return { run, busy: running > 0, progress, cancel: () => latest.current?.abort() };
}
