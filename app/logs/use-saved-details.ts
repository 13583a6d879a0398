import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { RunDetails } from '../../electron/contract/run.ts';
import { callService, showFailure } from '../data/index.ts';
import { useProjectGuard } from '../shell/index.ts';

const TYPING_PAUSE_MS = 300;

/** What has been typed over a run's details. It is saved at each pause and on leaving, and stays on screen if that fails. */
export function useSavedDetails(id: string) {
  const [typed, setTyped] = useState<Partial<RunDetails>>({});
  const [state, setState] = useState<'untouched' | 'saving' | 'saved' | 'failed'>('untouched');
  const unsaved = useRef<Partial<RunDetails>>({});
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);

  async function save(): Promise<boolean> {
    clearTimeout(timer.current);
    const details = unsaved.current;
    if (Object.keys(details).length === 0) return true;
    try {
      await callService('runs.update', { id, details });
      if (unsaved.current !== details) return true;
      unsaved.current = {};
      setState('saved');
      return true;
    } catch (error) {
      showFailure(error);
      setState('failed');
      return false;
    }
  }

  useProjectGuard(save);
  const saveNow = useEffectEvent(() => void save());
  useEffect(() => {
    const leave = (): void => saveNow();
    window.addEventListener('pagehide', leave);
    return () => {
      window.removeEventListener('pagehide', leave);
      leave();
    };
  }, []);

  function change(details: Partial<RunDetails>): void {
    setTyped((earlier) => ({ ...earlier, ...details }));
    // A run keeps its last name while that field is empty.
    if (details.name === '') return;
    unsaved.current = { ...unsaved.current, ...details };
    setState('saving');
    clearTimeout(timer.current);
    timer.current = setTimeout(() => void save(), TYPING_PAUSE_MS);
  }

  return { typed, state, change, save };
}
