import { calls, type CallInput, type CallName, type CallOutput } from '../../electron/contract/index.ts';
import { WordedFailure, type Failure, type Progress } from '../../electron/contract/messages.ts';
import { bridge } from '../bridge/index.ts';
import { beginSave, endSave } from './saving.ts';

export function failureOf(error: unknown): Failure {
  if (error instanceof WordedFailure) return error.failure;
  const detail = error instanceof Error ? error.message : String(error);
  return { kind: 'fault', wording: { en: `Something went wrong: ${detail}`, ja: `エラーが発生しました: ${detail}` } };
}

const progressListeners = new Map<string, (progress: Progress) => void>();
bridge.subscribe((event) => {
  if (event.type !== 'progress') return;
  endSave(event.requestId); // A long job is nothing typed, and leaving does not wait for it.
  progressListeners.get(event.requestId)?.(event.progress);
});

interface CallOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** The caller keeps a change that fails, so leaving the project would not lose it. */
  isKept?: boolean;
  /** For an `undoable` command: the step that its revisions belong to. */
  undoStep?: string;
}

/** Rejects with a `WordedFailure`. */
export async function callService<Name extends CallName>(
  name: Name,
  input: CallInput<Name>,
  { signal, onProgress, isKept = false, undoStep }: CallOptions = {},
): Promise<CallOutput<Name>> {
  const requestId = crypto.randomUUID();
  const cancel = (): void => bridge.cancel(requestId);
  signal?.addEventListener('abort', cancel);
  if (onProgress) progressListeners.set(requestId, onProgress);
  if (calls[name].writes.length > 0 && !isKept) beginSave(requestId);
  try {
    const reply = await bridge.request(requestId, name, undoStep ? { ...input, undoStep } : input);
    endSave(requestId, !reply.ok);
    if (!reply.ok) throw new WordedFailure(reply.failure);
    return reply.value as CallOutput<Name>;
  } finally {
    endSave(requestId, true); // where no reply came
    signal?.removeEventListener('abort', cancel);
    progressListeners.delete(requestId);
  }
}
