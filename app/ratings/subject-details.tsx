import { Button, Group, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { Panel } from '../components/index.ts';
import { useCommand } from '../data/index.ts';
import type { SheetSubject } from './entries.ts';
import { LiveText } from './live-fields.tsx';
import { useResultStrings } from './result-strings.ts';
import { useStrings } from './strings.ts';
import { outbox } from './use-sheet.ts';

interface SubjectDetailsProps {
  sheet: RatingSheet;
  subject: SheetSubject;
  onRenamed: (id: string) => void;
}

export function SubjectDetails({ sheet, subject, onRenamed }: SubjectDetailsProps): ReactNode {
  const t = useResultStrings();
  const common = useStrings();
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
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (isNew) void saveCode();
        }}
      >
        <Group gap="xs" align="flex-end">
          <TextInput
            size="sm"
            w={320}
            label={common('subjectCode')}
            maxLength={200}
            value={code}
            onChange={(event) => setCode(event.currentTarget.value)}
          />
          <Button type="submit" size="sm" disabled={!isNew}>
            {t('rename')}
          </Button>
        </Group>
      </form>
      <LiveText w={320} label={common('optionalName')} value={subject.name} onChange={(name) => change({ name })} />
      <LiveText label={t('notes')} rows={4} value={subject.notes} onChange={(notes) => change({ notes })} />
    </Panel>
  );
}
