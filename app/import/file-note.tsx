import { Code, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Failure } from '../../electron/contract/messages.ts';
import { readOptionsSchema, type ReadOptions } from '../../electron/contract/read-options.ts';
import { PlainButton, Warnings } from '../components/index.ts';
import { useCall } from '../data/index.ts';
import { useWording } from '../i18n/index.ts';
import { useStrings } from './strings.ts';
import type { ImportFile } from './use-import.ts';

/** Why a file was not read, and where it is only ambiguous, its lines in doubt and a button for each answer. */
export function ReadFailure({
  failure,
  onAnswer,
}: {
  failure: Failure;
  onAnswer: (answer: ReadOptions) => void;
}): ReactNode {
  const say = useWording();
  const { question } = failure;
  return (
    <Stack gap="sm">
      <p className="import-problem" role="alert">
        {say(failure.wording)}
      </p>
      {question?.excerpt && (
        <Code block tabIndex={0}>
          {question.excerpt.join('\n')}
        </Code>
      )}
      <Group gap="xs">
        {question?.choices.map(({ value, label }) => (
          <PlainButton key={value} onClick={() => onAnswer(readOptionsSchema.parse({ [question.option]: value }))}>
            {say(label)}
          </PlainButton>
        ))}
      </Group>
    </Stack>
  );
}

/** For a file that makes no run. */
export function FileNote({ file, onAnswer }: { file: ImportFile; onAnswer: (answer: ReadOptions) => void }): ReactNode {
  const t = useStrings();
  const runs = useCall('runs.list', {}).data;
  const { ref, staged, failure } = file;
  if (failure) return <ReadFailure failure={failure} onAnswer={onAnswer} />;
  if (!staged) return <Text c="dimmed">{t('readingFile', { name: ref.name })}</Text>;
  if (staged.kind === 'dbc') {
    return (
      <>
        <Text>{t('dbcNote', { name: ref.name })}</Text>
        <Warnings warnings={staged.warnings} limit={10} />
      </>
    );
  }
  const run = runs?.find(({ id }) => id === staged.duplicateOf)?.name;
  return (
    <Text>
      {run === undefined ? t('sameAsAnother', { name: ref.name }) : t('alreadyImported', { name: ref.name, run })}
    </Text>
  );
}
