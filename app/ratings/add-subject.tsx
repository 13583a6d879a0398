import { Button, Group } from '@mantine/core';
import { useRef, useState, type ReactNode } from 'react';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { Form, TextField } from '../components/index.ts';
import { useCommand } from '../data/index.ts';
import { KeyHint } from './key-hint.tsx';
import { useStrings } from './strings.ts';
import { outbox } from './use-sheet.ts';

/** A code that is there already leads to that subject. */
export function AddSubject({
  sheet,
  onAdded,
}: {
  sheet: RatingSheet;
  onAdded: (subjectId: string) => void;
}): ReactNode {
  const t = useStrings();
  const add = useCommand('subjects.add');
  const form = useRef<HTMLFormElement>(null);
  const [code, setCode] = useState('');
  const [name, setName] = useState('');
  const leave = (): void => form.current?.querySelector<HTMLElement>(':focus')?.blur();

  async function submit(): Promise<void> {
    if (!code.trim()) return;
    const subjectId = await add.run({ projectId: sheet.projectId, code, name: name.trim() });
    if (subjectId === undefined) return;
    if (name.trim() && sheet.subjects.find(({ id }) => id === subjectId)?.name === '')
      outbox.post(sheet, { of: 'subject', subjectId, change: { name } });
    setCode('');
    setName('');
    onAdded(subjectId);
    leave();
  }

  return (
    <Form
      ref={form}
      onSubmit={submit}
      onKeyDown={(event) => event.key === 'Escape' && !event.nativeEvent.isComposing && leave()}
    >
      <Group gap="xs" wrap="nowrap">
        <TextField
          name="new-subject"
          aria-label={t('subjectCode')}
          placeholder={t('subjectCode')}
          autoComplete="off"
          flex={1}
          rightSection={<KeyHint name="A" />}
          rightSectionPointerEvents="none"
          value={code}
          onChange={setCode}
        />
        <TextField
          aria-label={t('optionalName')}
          placeholder={t('optionalName')}
          autoComplete="off"
          flex={1}
          value={name}
          onChange={setName}
        />
        <Button type="submit" variant={sheet.subjects.length === 0 ? 'filled' : 'default'} flex="none">
          {t('addSubject')}
        </Button>
      </Group>
    </Form>
  );
}
