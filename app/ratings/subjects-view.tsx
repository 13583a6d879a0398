import { Flex, Group, NavLink, Text, Title } from '@mantine/core';
import { IconUsers } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { Panel, PlainButton, SimulatedBadge } from '../components/index.ts';
import { Loaded, showDone, useCall } from '../data/index.ts';
import { SubjectFollowing } from '../following/subject-following.tsx';
import { NeedsData, useShell } from '../shell/index.ts';
import { SubjectSteering } from '../steering/subject-steering.tsx';
import { AddSubject } from './add-subject.tsx';
import { removeSubject, selection } from './desk.ts';
import type { SheetSubject } from './entries.ts';
import { ProposalEvidence } from './proposal-evidence.tsx';
import { RatingsTable } from './ratings-table.tsx';
import { useResultStrings } from './result-strings.ts';
import { useStrings } from './strings.ts';
import { SubjectBraking } from './subject-braking.tsx';
import { SubjectDetails } from './subject-details.tsx';

function SubjectPage({ sheet, subject }: { sheet: RatingSheet; subject: SheetSubject }): ReactNode {
  const t = useStrings();
  const results = useCall('ratings.results', {});
  return (
    <>
      {subject.notes && (
        <Text size="xs" style={{ whiteSpace: 'pre-wrap' }}>
          {subject.notes}
        </Text>
      )}
      <Loaded result={results}>
        {({ rows, proposals }) => {
          const proposal = proposals.find(({ subjectId }) => subjectId === subject.id);
          return (
            <>
              <Panel flush>
                <RatingsTable
                  sheet={sheet}
                  rows={rows.filter(({ subjectId }) => subjectId === subject.id)}
                  height="fit"
                />
              </Panel>
              {proposal && (
                <Panel title={t('proposals')}>
                  <ProposalEvidence proposal={proposal} />
                </Panel>
              )}
            </>
          );
        }}
      </Loaded>
      <SubjectBraking subjectId={subject.id} />
      <SubjectFollowing subjectId={subject.id} />
      <SubjectSteering subjectId={subject.id} />
    </>
  );
}

/** Everything that the project knows about one person. */
export function SubjectsView({ sheet }: { sheet: RatingSheet }): ReactNode {
  const t = useResultStrings();
  const { focus } = useShell();
  const [chosenId, setChosenId] = useState(focus.subjectId ?? selection.get(sheet.projectId)?.subjectId);
  const [editedId, setEditedId] = useState<string>();
  const subject = sheet.subjects.find(({ id }) => id === chosenId) ?? sheet.subjects.at(0);
  if (!subject) {
    return (
      <NeedsData
        icon={IconUsers}
        title={t('noSubjects')}
        needs={t('needsSubject')}
        actions={<AddSubject sheet={sheet} onAdded={setChosenId} />}
      />
    );
  }
  const editing = editedId === subject.id;

  /** Its button ignores a double click's second half, which would remove the subject shown next. */
  async function remove({ id, code }: SheetSubject): Promise<void> {
    setChosenId(id);
    if (await removeSubject(sheet, id)) showDone(t('removed', { code }));
  }
  function renamed(id: string): void {
    if (id !== subject?.id) selection.set(sheet.projectId, null);
    setChosenId(id);
    setEditedId(undefined);
  }

  return (
    <Flex gap={10} flex={1} mih={0}>
      <Panel w={150} scroll aria-label={t('subjects')}>
        <div>
          {sheet.subjects.map(({ id, code, name }) => (
            <NavLink
              key={id}
              component="button"
              py={4}
              noWrap
              active={id === subject.id}
              aria-current={id === subject.id}
              label={code}
              description={name}
              onClick={() => setChosenId(id)}
            />
          ))}
        </div>
      </Panel>
      <div className="subject-page scrolling">
        <Group gap="sm" wrap="nowrap">
          <Title order={2} fz={20}>
            {subject.code}
          </Title>
          <Text c="dimmed" truncate>
            {subject.name}
          </Text>
          {subject.simulated && <SimulatedBadge />}
          <PlainButton flex="none" ml="auto" onClick={() => setEditedId(editing ? undefined : subject.id)}>
            {t(editing ? 'done' : 'edit')}
          </PlainButton>
          <PlainButton flex="none" onClick={({ detail }) => detail < 2 && void remove(subject)}>
            {t('remove')}
          </PlainButton>
        </Group>
        {/* In place of the page, whose analyses would otherwise start again at every keystroke. */}
        {editing ? (
          <SubjectDetails key={subject.id} sheet={sheet} subject={subject} onRenamed={renamed} />
        ) : (
          <SubjectPage sheet={sheet} subject={subject} />
        )}
      </div>
    </Flex>
  );
}
