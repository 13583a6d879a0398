import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { BrakeEvent } from '../../electron/contract/brake-event.ts';
import type { Verdict } from '../../electron/contract/judgment.ts';
import type { XBand } from '../charts/types.ts';
import { formatNumber } from '../i18n/index.ts';
import { haloOf, IncidentBadge, isIncident } from './outcome.tsx';
import { useStrings } from './strings.ts';
import { useVerdictLabel, VerdictBadge, verdictStyle } from './verdict.tsx';

/** The verdict where the brakes bite, if it is not the one at the press. */
export const otherVerdictAtBite = ({ verdict, biteVerdict }: BrakeEvent): Verdict | null =>
  biteVerdict === verdict ? null : biteVerdict;

/** Gives what `StopBadges` shows as text, for a chart's labels: "Early? · at the bite: Late · Close call". */
export function useStopSummary(): (event: BrakeEvent) => string {
  const t = useStrings();
  const verdictLabel = useVerdictLabel();
  return (event) => {
    const atBite = otherVerdictAtBite(event);
    const parts = [
      verdictLabel(event),
      atBite && `${t('atBite')} ${t(atBite)}`,
      isIncident(event.outcome) && t(event.outcome),
      event.source === 'assist' && t('assist'),
    ];
    return parts.filter(Boolean).join(' · ');
  };
}

/** Gives a stop as a band on a time axis. */
export function useStopBand(): (event: BrakeEvent) => XBand {
  const t = useStrings();
  const summaryOf = useStopSummary();
  return (event) => {
    const { time: from, endTime: to, outcome } = event;
    if (event.excluded) return { from, to, label: t('excluded') };
    return { from, to, label: summaryOf(event), halo: haloOf(outcome), ...verdictStyle(event) };
  };
}

interface StopBadgesProps {
  event: BrakeEvent;
  size?: 'sm' | 'lg';
  /** A fuller account of the outcome, in place of its badge. */
  ending?: ReactNode;
}

/** A stop's verdict, with all that must not be left out beside it. */
export function StopBadges({ event, size, ending }: StopBadgesProps): ReactNode {
  const t = useStrings();
  const atBite = otherVerdictAtBite(event);
  return (
    <Group gap="4px 6px">
      <VerdictBadge of={event} size={size} />
      {atBite && (
        <Group gap={4} wrap="nowrap" title={t('biteMeans')}>
          <Text size="xs">{t('atBite')}</Text>
          <VerdictBadge of={atBite} />
          {event.bitePhi !== null && <Text size="xs">{formatNumber(event.bitePhi, 2, { signed: true })} dB</Text>}
        </Group>
      )}
      {event.source === 'assist' && (
        <span className="tag" title={t('assistMeans')}>
          {t('assist')}
        </span>
      )}
      {event.excluded && <span className="tag">{t('excluded')}</span>}
      {ending ?? <IncidentBadge outcome={event.outcome} />}
    </Group>
  );
}
