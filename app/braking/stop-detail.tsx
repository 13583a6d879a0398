import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { BrakeEvent } from '../../electron/contract/brake-event.ts';
import { SimulatedBadge, Stat, StatRow, VerdictBadge, Warnings } from '../components/index.ts';
import { formatNumber, kmh, useWording } from '../i18n/index.ts';
import { EventRating } from '../ratings/event-rating.tsx';
import { StopPlots } from './stop-plots.tsx';
import { useStrings } from './strings.ts';

function VerdictSentence({ event }: { event: BrakeEvent }): ReactNode {
  const t = useStrings();
  const say = useWording();
  const { reason, phi, margin, lineGap } = event;
  if (reason) return say(reason);
  if (phi === null || margin === null) return t('notClosingMeans');
  const values = {
    phi: formatNumber(phi, 2, { signed: true }),
    metres: formatNumber(Math.abs(margin), 1),
    lineGap: formatNumber(lineGap, 1),
  };
  return t(margin < 0 ? 'closerThanLine' : 'fartherThanLine', values);
}

export function StopDetail({ event }: { event: BrakeEvent }): ReactNode {
  const t = useStrings();
  return (
    <>
      <Group gap="xs" wrap="nowrap">
        <VerdictBadge verdict={event.verdict} size="lg" />
        {event.simulated && <SimulatedBadge />}
        <Text size="xs" c="dimmed" truncate title={event.runName} ml="auto">
          {formatNumber(event.time, 2)} s · {t(event.source)} · {event.runName}
        </Text>
      </Group>
      <Text size="sm" aria-live="polite">
        <VerdictSentence event={event} />
      </Text>
      <Warnings warnings={event.cautions} limit={2} />
      <StatRow minWidth={76}>
        <Stat label={t('gap')} value={event.gap} unit="m" digits={1} />
        <Stat label={t('own')} value={kmh(event.ownSpeed)} unit="km/h" digits={0} />
        <Stat label={t('lead')} value={kmh(event.leadSpeed)} unit="km/h" digits={0} />
        <Stat label={t('peak')} value={event.peakDeceleration} unit="m/s²" digits={1} />
        <Stat label={t('minTtc')} value={event.minTtc} unit="s" digits={1} />
      </StatRow>
      <EventRating event={event} />
      <StopPlots event={event} />
    </>
  );
}
