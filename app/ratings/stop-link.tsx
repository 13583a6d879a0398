import { Group, Select, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { findEvent, refOf, type BrakeEvent, type EventRef } from '../../electron/contract/brake-event.ts';
import type { Rating } from '../../electron/contract/rating.ts';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { LinkButton, StopBadges } from '../components/index.ts';
import { useCall } from '../data/index.ts';
import { formatNumber, kmh } from '../i18n/index.ts';
import { useShell } from '../shell/index.ts';
import { codeOf, sameTrial } from './entries.ts';
import { withKey } from './key-hint.tsx';
import { NeedsLinkBadge } from './needs-link-badge.tsx';
import { useStrings } from './strings.ts';

const STOPS_LISTED = 100;
const NEAREST_LISTED = 3;

interface StopLinkProps {
  sheet: RatingSheet;
  rating: Rating;
  hideVerdicts: boolean;
  onLink: (event: EventRef | null) => void;
}

/** The stop that a trial is about: the subject's own stops are offered first. */
export function StopLink({ sheet, rating, hideVerdicts, onLink }: StopLinkProps): ReactNode {
  const t = useStrings();
  const { goTo } = useShell();
  const review = useCall('braking.review', {});
  const events = review.data?.events ?? [];
  const linked = rating.event ? findEvent(events, rating.event) : undefined;

  const byRun = new Map<string, BrakeEvent[]>();
  for (const event of events) byRun.set(event.runId, [...(byRun.get(event.runId) ?? []), event]);
  const takenBy = new Map(
    sheet.ratings.flatMap((other) => {
      const event =
        other.event && !sameTrial(other, rating) && findEvent(byRun.get(other.event.runId) ?? [], other.event);
      const code = codeOf(sheet, other.subjectId);
      return event ? [[event.id, t('trialOf', { code, trial: other.trial })] as const] : [];
    }),
  );
  function option(event: BrakeEvent): { value: string; label: string } {
    const inPlatoon = byRun.get(event.runId)?.some(({ follower }) => follower !== event.follower);
    const parts = [
      event.runName,
      inPlatoon && t('car', { follower: event.follower }),
      `${formatNumber(event.time, 1)} s`,
      event.ownSpeed !== null && `${formatNumber(kmh(event.ownSpeed), 0)} km/h`,
      event.excluded && t('excluded'),
      takenBy.has(event.id) && `→ ${takenBy.get(event.id)}`,
    ];
    return { value: event.id, label: parts.filter(Boolean).join(' · ') };
  }
  const lost = review.data && !linked ? rating.event : null;
  const nearest = lost
    ? events
        .filter(({ runId, follower }) => runId === lost.runId && follower === lost.follower)
        .sort((a, b) => Math.abs(a.time - lost.time) - Math.abs(b.time - lost.time))
        .slice(0, NEAREST_LISTED)
    : [];
  const rest = events.filter((event) => !nearest.includes(event));
  const own = rest.filter((event) => event.subjectId === rating.subjectId);
  const others = rest.filter((event) => event.subjectId !== rating.subjectId);

  let note = '';
  if (review.failure) note = t(review.failure.wording);
  else if (lost)
    note = t(review.data?.runs.some(({ id }) => id === lost.runId) ? 'stopNotFound' : 'runNotFound', {
      time: formatNumber(lost.time, 1),
    });
  else if (linked?.subjectCode && linked.subjectId !== rating.subjectId)
    note = t('stopOfAnother', { code: linked.subjectCode });

  return (
    <div>
      <Select
        label={withKey(t('linkedStop'), 'L')}
        id="rating-stop"
        size="sm"
        searchable
        selectFirstOptionOnChange
        allowDeselect={false}
        limit={STOPS_LISTED}
        placeholder={review.data && events.length === 0 ? t('linkLater') : t('chooseStop')}
        nothingFoundMessage={t('noStopFound')}
        data={[
          { group: t('nearestStops'), items: nearest.map(option) },
          { group: t('ownStops'), items: own.map(option) },
          { group: t('otherStops'), items: others.map(option) },
        ]}
        value={linked?.id ?? null}
        onOptionSubmit={(id) => {
          const event = events.find((one) => one.id === id);
          if (event) onLink(refOf(event));
          document.getElementById('rating-stop')?.blur();
        }}
        onFocus={({ currentTarget }) => currentTarget.select()}
        onKeyDown={(event) => event.key === 'Escape' && !event.nativeEvent.isComposing && event.currentTarget.blur()}
      />
      <Group gap="2px 6px" mt={4} mih={24}>
        {lost && <NeedsLinkBadge />}
        {linked && !hideVerdicts && (
          <>
            <StopBadges event={linked} />
            <Text size="xs" style={{ flex: 'none' }}>
              {t('measured', {
                phi: formatNumber(linked.phi, 2, { signed: true }),
                peak: formatNumber(linked.peakDeceleration, 1),
              })}
            </Text>
          </>
        )}
        <Text size="xs" c="var(--warning)" flex={1}>
          {note}
        </Text>
        {linked && !hideVerdicts && (
          <LinkButton onClick={() => goTo('braking', { event: refOf(linked) })}>{t('showStop')}</LinkButton>
        )}
        {rating.event && <LinkButton onClick={() => onLink(null)}>{t('unlink')}</LinkButton>}
      </Group>
    </div>
  );
}
