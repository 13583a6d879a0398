import { Autocomplete, Button, Group, Menu, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { findEvent, refOf, type BrakeEvent } from '../../electron/contract/brake-event.ts';
import { blankRating, changeBetween, ratingId, type Rating, type TrialRef } from '../../electron/contract/rating.ts';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { Form, PlainButton } from '../components/index.ts';
import { useCall, useCommand } from '../data/index.ts';
import { useShell } from '../shell/index.ts';
import { COLORS } from '../theme/index.ts';
import { changeTrial, selectTrial } from './desk.ts';
import { codeOf, nextFreeTrial } from './entries.ts';
import { NeedsLinkBadge } from './needs-link-badge.tsx';
import { useStrings } from './strings.ts';
import { setUpText, useDescribe } from './use-describe.ts';
import { useLostLinks } from './use-lost-links.ts';
import { useSheet } from './use-sheet.ts';
import './ratings.css';

const TRIALS_OFFERED = 30;

function RateStop({ sheet, event }: { sheet: RatingSheet; event: BrakeEvent }): ReactNode {
  const t = useStrings();
  const { goTo } = useShell();
  const add = useCommand('subjects.add');
  const [code, setCode] = useState('');
  const [lacksCode, setLacksCode] = useState(false);
  const driver = sheet.subjects.find(({ id }) => id === event.subjectId);
  const isDrivers = (rating: Rating): boolean => !driver || rating.subjectId === driver.id;
  const lostLinks = useLostLinks(sheet);
  const lostHere = lostLinks.filter((rating) => rating.event?.runId === event.runId);
  const unlinked = [
    ...lostHere,
    ...lostLinks.filter((rating) => isDrivers(rating) && !lostHere.includes(rating)),
    ...sheet.ratings.filter((rating) => !rating.event && isDrivers(rating)),
  ];

  function link(trial: TrialRef): void {
    changeTrial(sheet, trial, { event: refOf(event) });
  }
  async function rateAsNewTrial(): Promise<void> {
    if (!driver && !code.trim()) return setLacksCode(true);
    const subjectId = driver?.id ?? (await add.run({ projectId: sheet.projectId, code }));
    if (subjectId === undefined) return;
    const trial = { subjectId, trial: nextFreeTrial(sheet, subjectId) };
    changeTrial(sheet, trial, { event: refOf(event), condition: event.condition });
    selectTrial(sheet, trial);
    goTo('ratings');
  }

  return (
    <Form onSubmit={rateAsNewTrial}>
      <Group gap="xs" wrap="nowrap">
        <Text size="xs" c={lacksCode ? COLORS.danger : 'dimmed'} flex={1} truncate aria-live="polite">
          {lostHere.length > 0 && !lacksCode ? (
            <NeedsLinkBadge count={lostHere.length} />
          ) : (
            t(lacksCode ? 'needsCode' : 'notRated')
          )}
        </Text>
        {!driver && (
          <Autocomplete
            aria-label={t('subjectCode')}
            placeholder={t('subjectCode')}
            w={120}
            maxLength={200}
            error={lacksCode}
            data={[...new Set(sheet.subjects.map((one) => one.code))]}
            value={code}
            onChange={(typed) => {
              setCode(typed);
              setLacksCode(false);
            }}
          />
        )}
        <Button type="submit" variant="light" flex="none">
          {t('rateStop')}
        </Button>
        {unlinked.length > 0 && (
          <Menu position="bottom-end">
            <Menu.Target>
              <PlainButton flex="none">{t('linkToTrial')}</PlainButton>
            </Menu.Target>
            <Menu.Dropdown mah={320} style={{ overflowY: 'auto' }}>
              {unlinked.slice(0, TRIALS_OFFERED).map((rating) => (
                <Menu.Item
                  key={ratingId(rating)}
                  rightSection={rating.event && <NeedsLinkBadge />}
                  onClick={() => link(rating)}
                >
                  {t('trialOf', { code: codeOf(sheet, rating.subjectId), trial: rating.trial })} {setUpText(rating)}
                </Menu.Item>
              ))}
              {unlinked.length > TRIALS_OFFERED && (
                <Menu.Item onClick={() => goTo('ratings')}>{t('moreTrials')}</Menu.Item>
              )}
            </Menu.Dropdown>
          </Menu>
        )}
      </Group>
    </Form>
  );
}

function LinkedRating({ sheet, rating }: { sheet: RatingSheet; rating: Rating }): ReactNode {
  const t = useStrings();
  const { goTo } = useShell();
  const describe = useDescribe(sheet);
  const { answers, comment } = changeBetween(blankRating(rating), rating);
  const said = describe({ answers, comment });
  function open(): void {
    selectTrial(sheet, rating);
    goTo('ratings');
  }
  return (
    <Group gap="xs" wrap="nowrap">
      <Button variant="light" size="compact-xs" flex="none" maw="50%" onClick={open}>
        {t('trialOf', { code: codeOf(sheet, rating.subjectId), trial: rating.trial })}
      </Button>
      <Text size="xs" truncate title={said.map(({ field, value }) => `${field}: ${value}`).join('\n')}>
        {said.map(({ value }) => value).join(' · ') || t('noAnswers')}
      </Text>
    </Group>
  );
}

/** A stop's ratings, or the way to rate it. */
export function EventRating({ event }: { event: BrakeEvent }): ReactNode {
  const t = useStrings();
  const { data: sheet } = useSheet();
  // With all of the stops, a link between two close ones goes to the nearer only.
  const events = useCall('braking.review', {}).data?.events ?? [event];
  if (!sheet) return null;
  const linked = sheet.ratings.filter(
    (rating) => rating.event?.runId === event.runId && findEvent(events, rating.event)?.id === event.id,
  );
  return (
    <div className="event-rating" role="group" aria-label={t('ratingOfStop')}>
      {linked.map((rating) => (
        <LinkedRating key={ratingId(rating)} sheet={sheet} rating={rating} />
      ))}
      {linked.length === 0 && <RateStop key={event.id} sheet={sheet} event={event} />}
    </div>
  );
}
