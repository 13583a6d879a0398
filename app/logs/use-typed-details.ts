import { useState, useSyncExternalStore } from 'react';
import type { RunChange } from '../../electron/contract/rating.ts';
import { outbox, useLetters, useSheet } from '../ratings/use-sheet.ts';

interface TypedDetails {
  typed: RunChange;
  state: 'untouched' | 'saving' | 'saved' | 'failed';
  change: (change: RunChange) => void;
  /** False until the project has said which it is. */
  isReady: boolean;
}

/** What has been typed over a run's details, including what an earlier visit left unsaved. */
export function useTypedDetails(runId: string, runName: string): TypedDetails {
  const { data: sheet } = useSheet();
  const [typed, setTyped] = useState<RunChange>();
  const discarded = useSyncExternalStore(outbox.subscribe, () => outbox.discarded);
  const [seenDiscarded, setSeenDiscarded] = useState(discarded);
  if (discarded !== seenDiscarded) {
    setSeenDiscarded(discarded);
    setTyped(undefined);
  }
  const unsaved = useLetters().flatMap(({ projectId, entry, state, failure }) =>
    projectId === sheet?.projectId && entry.of === 'run' && entry.runId === runId && state !== 'saved'
      ? { change: entry.change, failure }
      : [],
  );
  let state: TypedDetails['state'] = typed ? 'saved' : 'untouched';
  if (unsaved.length > 0) state = unsaved.some(({ failure }) => failure) ? 'failed' : 'saving';
  // From then on it is this visit's, so that the field does not blink between the save and the run's new details.
  if (!typed && unsaved.length > 0) setTyped(unsaved.reduce((all, { change }) => ({ ...all, ...change }), {}));

  function change(fields: RunChange): void {
    setTyped((earlier) => ({ ...earlier, ...fields }));
    // A run keeps its last name while that field is empty.
    if (sheet && fields.name !== '') outbox.post(sheet, { of: 'run', runId, change: fields }, runName);
  }

  return { typed: typed ?? {}, state, change, isReady: sheet !== undefined };
}
