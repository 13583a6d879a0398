import { Text } from '@mantine/core';
import { useMemo } from 'react';
import type { BrakeEvent } from '../../electron/contract/brake-event.ts';
import {
  IncidentBadge,
  isIncident,
  isUnsure,
  RunName,
  useOutcomeLabel,
  useVerdictLabel,
  VerdictBadge,
  type Column,
} from '../components/index.ts';
import { useWording } from '../i18n/index.ts';
import { useStrings } from './strings.ts';

type Name = 'run' | 'time' | 'verdict' | 'certainty' | 'outcome' | 'phi' | 'source' | 'notes';

/** The columns that tables of stops share. `debrief fit` reads a saved table by the verdict's and the source's words. */
export function useStopColumns(): Record<Name, Column<BrakeEvent>> {
  const t = useStrings();
  const say = useWording();
  const verdictLabel = useVerdictLabel();
  const outcomeLabel = useOutcomeLabel();
  return useMemo(() => {
    const notes = (event: BrakeEvent): string =>
      [...(event.reason ? [event.reason] : []), ...event.cautions].map(say).join(' ');
    return {
      run: {
        label: t('run'),
        width: 136,
        value: (event) => event.runName,
        render: (event) => <RunName name={event.runName} />,
      },
      time: { label: t('time'), unit: 's', value: (event) => event.time, digits: 2 },
      verdict: {
        label: t('verdict'),
        description: t('verdictMeans'),
        width: 116,
        value: (event) => (event.excluded ? t('excluded') : verdictLabel(event.verdict)),
        render: (event) => (
          <span title={notes(event)}>{event.excluded ? t('excluded') : <VerdictBadge of={event} />}</span>
        ),
      },
      certainty: {
        label: t('certainty'),
        value: (event) => (event.sure ? t('sure') : isUnsure(event) ? t('unsure') : ''),
        saveOnly: true,
      },
      outcome: {
        label: t('outcome'),
        description: t('outcomeMeans'),
        width: 102,
        value: ({ outcome }) => outcomeLabel(outcome),
        render: ({ outcome }) =>
          isIncident(outcome) ? (
            <IncidentBadge outcome={outcome} />
          ) : (
            <Text span size="xs" c="dimmed">
              {outcomeLabel(outcome)}
            </Text>
          ),
      },
      phi: { label: 'φ', unit: 'dB', description: t('phiMeans'), value: (event) => event.phi, digits: 2, signed: true },
      source: { label: t('source'), value: (event) => t(event.source) },
      notes: { label: t('notes'), value: notes, saveOnly: true },
    };
  }, [t, say, verdictLabel, outcomeLabel]);
}
