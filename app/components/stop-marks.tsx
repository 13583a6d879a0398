import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { BrakeEvent } from '../../electron/contract/brake-event.ts';
import { haloOf, stopSummary, verdictStyle } from '../../electron/contract/stop-marks.ts';
import { differingBite } from '../../electron/contract/verdict-counts.ts';
import type { XBand } from '../charts/types.ts';
import { formatNumber } from '../i18n/index.ts';
import { IncidentBadge } from './outcome.tsx';
import { useStrings } from './strings.ts';
import { VerdictBadge } from './verdict.tsx';

/** Gives a stop as a band on a time axis. */
export function useStopBand(): (event: BrakeEvent) => XBand {
  const t = useStrings();
  return (event) => {
    const { time: from, endTime: to, outcome } = event;
    if (event.excluded) return { from, to, label: t('excluded') };
    return { from, to, label: stopSummary(t, event), halo: haloOf(outcome), ...verdictStyle(event) };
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
  const atBite = differingBite(event);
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
