import type { CallInput, CallName, CallOutput } from '../../electron/contract/index.ts';
import type { Failure, Progress } from '../../electron/contract/messages.ts';
import { bridge } from '../bridge/index.ts';

export class CallFailure extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.wording.en);
    this.failure = failure;
  }
}

export function failureOf(error: unknown): Failure {
  if (error instanceof CallFailure) return error.failure;
  const detail = error instanceof Error ? error.message : String(error);
  return { kind: 'fault', wording: { en: `Something went wrong: ${detail}`, ja: `エラーが発生しました: ${detail}` } };
}

const progressListeners = new Map<string, (progress: Progress) => void>();
bridge.subscribe((event) => {
  if (event.type === 'progress') progressListeners.get(event.requestId)?.(event.progress);
});

/** Rejects with a `CallFailure`. */
export async function callService<Name extends CallName>(
  name: Name,
  input: CallInput<Name>,
  { signal, onProgress }: { signal?: AbortSignal; onProgress?: (progress: Progress) => void } = {},
): Promise<CallOutput<Name>> {
  const requestId = crypto.randomUUID();
  const cancel = (): void => bridge.cancel(requestId);
  signal?.addEventListener('abort', cancel);
  if (onProgress) progressListeners.set(requestId, onProgress);
  try {
    const reply = await bridge.request(requestId, name, input);
    if (!reply.ok) throw new CallFailure(reply.failure);
    return reply.value as CallOutput<Name>;
  } finally {
    signal?.removeEventListener('abort', cancel);
    progressListeners.delete(requestId);
  }
}
