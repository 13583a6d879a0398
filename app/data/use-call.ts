import { hashKey, keepPreviousData, queryOptions, skipToken, useQuery } from '@tanstack/react-query';
import { useSyncExternalStore } from 'react';
import type { CallInput, CallName, CallOutput } from '../../electron/contract/index.ts';
import type { Failure, Progress } from '../../electron/contract/messages.ts';
import { callService, failureOf } from './call-service.ts';

export interface CallResult<Value> {
  /** Undefined until the first answer, and after a failure. */
  data: Value | undefined;
  failure: Failure | undefined;
  /** True also while `data` is an earlier answer that is being replaced. */
  loading: boolean;
  progress: Progress | undefined;
  cancel: () => void;
  retry: () => void;
}

const underWay = new Map<string, { controller: AbortController; progress?: Progress }>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

async function fetchWatched<Name extends CallName>(
  name: Name,
  input: CallInput<Name>,
  signal: AbortSignal,
): Promise<CallOutput<Name>> {
  const key = hashKey([name, input]);
  const watch: { controller: AbortController; progress?: Progress } = { controller: new AbortController() };
  signal.addEventListener('abort', () => watch.controller.abort());
  underWay.set(key, watch);
  const onProgress = (progress: Progress): void => {
    watch.progress = progress;
    listeners.forEach((listener) => listener());
  };
  try {
    return await callService(name, input, { signal: watch.controller.signal, onProgress });
  } finally {
    if (underWay.get(key) === watch) underWay.delete(key);
  }
}

/** For TanStack's own hooks, such as `useQueries`. A null input waits. */
export function callOptions<Name extends CallName>(name: Name, input: CallInput<Name> | null) {
  return queryOptions<CallOutput<Name>>({
    queryKey: [name, input],
    queryFn: input === null ? skipToken : ({ signal }) => fetchWatched(name, input, signal),
  });
}

/**
 * A query's or computation's answer, fetched again whenever what it reads changes. A null input waits.
 * `keepPrevious` shows the last answer while a new input is computed, for live controls. `outlastsFailure`
 * keeps the last answer where fetching it again fails, for a form that must stay on screen.
 */
export function useCall<Name extends CallName>(
  name: Name,
  input: CallInput<Name> | null,
  { keepPrevious = false, outlastsFailure = false } = {},
): CallResult<CallOutput<Name>> {
  const query = useQuery({ ...callOptions(name, input), placeholderData: keepPrevious ? keepPreviousData : undefined });
  const key = hashKey([name, input]);
  const progress = useSyncExternalStore(subscribe, () => underWay.get(key)?.progress);
  const error = outlastsFailure && query.data !== undefined ? null : query.error;
  const failure = error && !query.isFetching ? failureOf(error) : undefined;
  return {
    data: error || input === null ? undefined : query.data,
    failure,
    loading: query.isFetching,
    progress,
    cancel: () => underWay.get(key)?.controller.abort(),
    retry: () => void query.refetch(),
  };
}
