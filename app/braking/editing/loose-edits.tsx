import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Panel, PlainButton, RunName } from '../../components/index.ts';
import { formatNumber } from '../../i18n/index.ts';
import type { Study } from '../study.ts';
import { useStrings } from './strings.ts';

/** The whole project's, so that nobody has to look through every run for them. */
export function LooseEdits({ study: { review, edits } }: { study: Study }): ReactNode {
  const t = useStrings();
  const loose = review.runs.flatMap(({ name, looseEdits }) => looseEdits.map((edit) => ({ ...edit, name })));
  if (loose.length === 0) return null;
  return (
    <Panel title={t('looseEdits')} description={t('looseEditsMean')} aria-label={t('looseEdits')} mah={170} scroll>
      {loose.map(({ id, at, name }) => {
        const place = t('loosePlace', { follower: at.follower, time: formatNumber(at.time, 2) });
        return (
          <Group key={id} gap={6} wrap="nowrap" fz="xs">
            <RunName name={name} />
            <Text size="xs" flex="none" mr="auto">
              {place}
            </Text>
            <PlainButton
              size="compact-xs"
              flex="none"
              aria-label={t('removeLoose', { name, place })}
              onClick={() => edits.discard(id, at)}
            >
              {t('discard')}
            </PlainButton>
          </Group>
        );
      })}
    </Panel>
  );
}
