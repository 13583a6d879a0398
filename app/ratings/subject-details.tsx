import { Button, Group } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { Form, Panel, TextField } from '../components/index.ts';
import { useCommand } from '../data/index.ts';
import type { SheetSubject } from './entries.ts';
import { LiveText } from './live-fields.tsx';
import { useResultStrings } from './result-strings.ts';
import { outbox } from './use-sheet.ts';

interface SubjectDetailsProps {
  sheet: RatingSheet;
  subject: SheetSubject;
  onRenamed: (id: string) => void;
}

export function SubjectDetails({ sheet, subject, onRenamed }: SubjectDetailsProps): ReactNode {
  const t = useResultStrings();
  const rename = useCommand('subjects.rename');
  const [code, setCode] = useState(subject.code);
  const change = (fields: { name?: string; notes?: string }): void =>
    outbox.post(sheet, { of: 'subject', subjectId: subject.id, change: fields });
  const isNew = ![subject.code, ''].includes(code.trim());

  async function saveCode(): Promise<void> {
    await outbox.settled();
    const id = await rename.run({ projectId: sheet.projectId, id: subject.id, code });
    if (id !== undefined) onRenamed(id);
  }

  return (
    <Panel>
      <Form onSubmit={() => isNew && saveCode()}>
        <Group gap="xs" align="flex-end">
          <TextField size="sm" w={320} label={t('subjectCode')} value={code} onChange={setCode} />
          <Button type="submit" size="sm" disabled={!isNew}>
            {t('rename')}
          </Button>
        </Group>
      </Form>
      <LiveText w={320} label={t('optionalName')} value={subject.name} onChange={(name) => change({ name })} />
      <LiveText label={t('notes')} rows={4} value={subject.notes} onChange={(notes) => change({ notes })} />
    </Panel>
  );
}
