import { useMemo } from 'react';
import type { BrakeEvent } from '../../electron/contract/brake-event.ts';
import { STOP_COLUMNS } from '../../electron/contract/braking-columns.ts';
import { doubtsOf, isIncident, isUnsure } from '../../electron/contract/verdict-counts.ts';
import { IncidentBadge, Note, RunName, useColumns, VerdictBadge, type Column } from '../components/index.ts';
import { useStrings } from './strings.ts';

type Key = keyof typeof STOP_COLUMNS | 'certainty' | 'notes';

/** A stop's columns with their badges. `debrief fit` reads a saved table by the verdict's and the source's words. */
export function useStopColumns(): Record<Key, Column<BrakeEvent>> {
  const t = useStrings();
  const c = useColumns(STOP_COLUMNS);
  return useMemo(() => {
    const notes = (event: BrakeEvent): string => doubtsOf(event).map(t).join(' ');
    return {
      ...c,
      runName: { ...c.runName, width: 136, render: (event) => <RunName name={event.runName} /> },
      verdict: {
        ...c.verdict,
        width: 116,
        value: (event) => (event.excluded ? t('excluded') : c.verdict.value(event)),
        render: (event) => (
          <span title={notes(event)}>{event.excluded ? t('excluded') : <VerdictBadge of={event} />}</span>
        ),
      },
      certainty: {
        label: t('certainty'),
        saveOnly: true,
        value: (event) => (event.sure ? t('sure') : isUnsure(event) ? t('unsure') : ''),
      },
      outcome: {
        ...c.outcome,
        width: 102,
        render: (event) =>
          isIncident(event.outcome) ? (
            <IncidentBadge outcome={event.outcome} />
          ) : (
            <Note span>{c.outcome.value(event)}</Note>
          ),
      },
      notes: { label: t('notes'), value: notes },
    };
  }, [t, c]);
}
