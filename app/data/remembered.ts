import { useSyncExternalStore } from 'react';

export interface Remembered<Value> {
  get: (projectId: string) => Value;
  set: (projectId: string, value: Value) => void;
  subscribe: (listener: () => void) => () => void;
}

/** A value for each project that outlives its screen. A key handler reads it at once, without waiting for a render. */
export function remembered<Value>(initial: Value): Remembered<Value> {
  const values = new Map<string, Value>();
  const listeners = new Set<() => void>();
  return {
    get: (projectId) => values.get(projectId) ?? initial,
    set(projectId, value) {
      values.set(projectId, value);
      for (const listener of listeners) listener();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

export function useRemembered<Value>(store: Remembered<Value>, projectId: string): Value {
  return useSyncExternalStore(store.subscribe, () => store.get(projectId));
}
