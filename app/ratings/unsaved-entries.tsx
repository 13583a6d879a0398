import { Button, Group, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { LinkButton } from '../components/index.ts';
import { SaveElsewhereButton } from '../safekeeping/save-elsewhere-button.tsx';
import type { Letter } from './outbox.ts';
import { useStrings } from './strings.ts';
import { useDescribe } from './use-describe.ts';
import { outbox, useLetters, useSheet } from './use-sheet.ts';
import './ratings.css';

/** Stands on every screen for as long as something entered has not reached its project. */
export function UnsavedEntries(): ReactNode {
  const t = useStrings();
  const { data: sheet } = useSheet();
  const describe = useDescribe(sheet);
  const letters = useLetters();

  const isElsewhere = ({ projectId, state }: Letter): boolean =>
    sheet !== undefined && projectId !== sheet.projectId && state !== 'saved';
  const stuck = letters.filter((letter) => letter.failure !== undefined || isElsewhere(letter));
  if (stuck.length === 0) return null;

  const reasons = new Set(
    stuck.map((letter) =>
      letter.failure && !isElsewhere(letter) ? t(letter.failure) : t('waitsForProject', { name: letter.projectName }),
    ),
  );
  function summary({ entry, subjectCode }: Letter): string {
    if (entry.of !== 'trial') return `${subjectCode}: ${Object.values(entry.change).join(', ')}`;
    const fields = describe(entry.change).map(({ field, value }) => `${field}: ${value || t('empty')}`);
    return `${t('trialOf', { code: subjectCode, trial: entry.trial })} – ${fields.join(', ')}`;
  }

  return (
    <div className="unsaved-entries" role="alert">
      <Group gap="xs" wrap="nowrap">
        <IconAlertTriangle size={18} aria-hidden />
        <Text fw={600} flex={1}>
          {t('notSavedCount', { count: stuck.length })}
        </Text>
        {!stuck.every(isElsewhere) && <SaveElsewhereButton />}
        {!stuck.every(isElsewhere) && <Button onClick={() => outbox.retry()}>{t('retry')}</Button>}
      </Group>
      {[...reasons].map((reason) => (
        <Text key={reason} size="xs">
          {reason}
        </Text>
      ))}
      <ul>
        {stuck.map((letter) => (
          <li key={letter.key}>
            <span>{summary(letter)}</span>
            <LinkButton onClick={() => outbox.discard(letter.key)}>{t('discard')}</LinkButton>
          </li>
        ))}
      </ul>
    </div>
  );
}
