import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { BrakeEvent } from '../../electron/contract/brake-event.ts';
import { SimulatedBadge, Stat, StatRow, VerdictBadge, Warnings } from '../components/index.ts';
import { formatNumber, kmh, useWording } from '../i18n/index.ts';
import { EventFriction } from '../friction/event-friction.tsx';
import { EventRating } from '../ratings/event-rating.tsx';
import { OnsetButtons } from './editing/onset-buttons.tsx';
import { StopPlots } from './stop-plots.tsx';
import { useStrings } from './strings.ts';
import type { Study, View } from './study.ts';

export function VerdictSentence({ event }: { event: BrakeEvent }): ReactNode {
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

export function StopDetail({ event, study }: { event: BrakeEvent; study: Study }): ReactNode {
  const t = useStrings();
  function open(view: View): void {
    study.select(event.id);
    if (view === 'assistView') study.setReplaying(true);
    study.show(view);
  }
  return (
    <>
      <Group gap="xs" wrap="nowrap">
        <VerdictBadge verdict={event.verdict} size="lg" />
        {event.excluded && <Text fw={600}>{t('excluded')}</Text>}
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
      <EventFriction event={event} />
      <EventRating event={event} />
      <StopPlots event={event} edits={study.edits} />
      <Group gap={6}>
        <OnsetButtons event={event} edits={study.edits} />
        <Button variant="subtle" ml="auto" onClick={() => open('editView')}>
          {t('wholeRun')}
        </Button>
        <Button variant="subtle" disabled={event.reason !== null} onClick={() => open('assistView')}>
          {t('replay')}
        </Button>
      </Group>
    </>
  );
}
