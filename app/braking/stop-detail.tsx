import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { BrakeEvent } from '../../electron/contract/brake-event.ts';
import { STOP_COLUMNS } from '../../electron/contract/braking-columns.ts';
import { isIncident } from '../../electron/contract/verdict-counts.ts';
import {
  IncidentBadge,
  Note,
  Panel,
  RunName,
  SimulatedBadge,
  Stat,
  StatRow,
  StopBadges,
  useColumns,
  Warnings,
} from '../components/index.ts';
import { EventFriction } from '../friction/event-friction.tsx';
import { formatNumber, kmh } from '../i18n/index.ts';
import { EventRating } from '../ratings/event-rating.tsx';
import { OnsetButtons } from './editing/onset-buttons.tsx';
import { RunWarnings } from './run-warnings.tsx';
import { StopPlots } from './stop-plots.tsx';
import { useStrings } from './strings.ts';
import type { Study, View } from './study.ts';
import { VerdictSentence } from './verdict-sentence.tsx';
import './braking.css';

/** How the stop ended, which its verdict says nothing about. */
function Ending({ event }: { event: BrakeEvent }): ReactNode {
  const t = useStrings();
  const means = useColumns(STOP_COLUMNS).outcome.description;
  const { outcome, contactTime, impactSpeed, leastGap } = event;
  const figures = {
    time: formatNumber(contactTime, 2),
    speed: formatNumber(kmh(impactSpeed), 1),
    gap: formatNumber(leastGap, 1),
  };
  return isIncident(outcome) ? (
    <span className="stop-incident" title={means}>
      <IncidentBadge outcome={outcome}>{t(outcome === 'contact' ? 'contactAt' : 'closeCallAt', figures)}</IncidentBadge>
    </span>
  ) : (
    <Note ml="auto" title={means}>
      {t(outcome === 'clear' && leastGap !== null ? 'endedClear' : 'endedUnknown', figures)}
    </Note>
  );
}

function Evidence({ event, study }: { event: BrakeEvent; study: Study }): ReactNode {
  const t = useStrings();
  const inPlatoon = study.review.events.some(
    ({ runId, follower }) => runId === event.runId && follower !== event.follower,
  );
  function open(view: View): void {
    study.select(event.id);
    if (view === 'assistView') study.setReplaying(true);
    study.show(view);
  }
  return (
    <>
      <Group gap="xs" wrap="nowrap" fz="xs" mih={22}>
        <RunName name={event.runName} />
        <Note flex="none" mr="auto">
          {inPlatoon && `${t('car')} ${event.follower} · `}
          {formatNumber(event.time, 2)} s · {t(event.source)}
        </Note>
        {event.simulated && <SimulatedBadge />}
        <RunWarnings runs={study.review.runs.filter((run) => run.id === event.runId)} />
      </Group>
      <StopBadges event={event} size="lg" ending={<Ending event={event} />} />
      <Text size="sm" lh={1.35} aria-live="polite">
        <VerdictSentence event={event} />
      </Text>
      <Warnings key={event.id} warnings={event.cautions} limit={1} />
      <StatRow minWidth={76}>
        <Stat label={t('gap')} value={event.gap} unit="m" digits={1} />
        <Stat label={t('own')} value={kmh(event.ownSpeed)} unit="km/h" digits={0} />
        <Stat label={t('lead')} value={kmh(event.leadSpeed)} unit="km/h" digits={0} />
        <Stat label={t('peak')} value={event.peakDeceleration} unit="m/s²" digits={1} />
        <Stat label={t('minTtc')} value={event.minTtc} unit="s" digits={1} />
      </StatRow>
      <StopPlots event={event} edits={study.edits} />
      <EventFriction event={event} />
      <EventRating event={event} />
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

export function StopDetail({ event, study }: { event: BrakeEvent | undefined; study: Study }): ReactNode {
  const t = useStrings();
  return (
    <Panel flex={2} miw={400} aria-label={t('selectedStop')} dense>
      {event && <Evidence event={event} study={study} />}
    </Panel>
  );
}
