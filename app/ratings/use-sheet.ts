import { useEffect, useMemo, useSyncExternalStore } from 'react';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { bridge } from '../bridge/index.ts';
import { addKeeper, callService, failureOf, useCall, type CallResult } from '../data/index.ts';
import { Outbox, type Letter } from './outbox.ts';

export const outbox = new Outbox(
  (input, undoStep) =>
    callService(input.entry.of === 'run' ? 'ratings.enterForRun' : 'ratings.enter', input, {
      isKept: true,
      undoStep,
    }).then(
      (value) => ({ ok: true, value }),
      (error: unknown) => ({ ok: false, failure: failureOf(error) }),
    ),
  localStorage,
);
addKeeper(outbox, outbox.subscribe);
window.addEventListener('beforeunload', (event) => {
  // A browser's storage belongs to one port, which the next launch may not get, so it asks before closing.
  if (bridge.host === 'browser' && outbox.letters.some(({ failure }) => failure)) event.preventDefault();
});

export function useLetters(): readonly Letter[] {
  return useSyncExternalStore(outbox.subscribe, () => outbox.letters);
}

/** The project's subjects and trials, with whatever has been entered and is not saved yet. */
export function useSheet(): CallResult<RatingSheet> {
  const result = useCall('ratings.sheet', {}, { outlastsFailure: true });
  const letters = useLetters();
  const stored = result.data;
  useEffect(() => {
    if (stored) outbox.sheetArrived(stored);
  }, [stored]);
  const data = useMemo(() => stored && outbox.over(stored, letters), [stored, letters]);
  return { ...result, data, loading: result.loading && !stored };
}
