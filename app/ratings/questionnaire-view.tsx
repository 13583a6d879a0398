import { Badge, Button, Flex, Group, NavLink, Stack, Text } from '@mantine/core';
import { useLocalStorage } from '@mantine/hooks';
import { IconArrowDown, IconArrowUp, IconTrash } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { MAX_QUESTIONS, versionTag, type Questionnaire } from '../../electron/contract/questionnaire.ts';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { bridge, saveText } from '../bridge/index.ts';
import { IconButton, Panel, PlainButton } from '../components/index.ts';
import { callService, showFailure } from '../data/index.ts';
import { questionnaireFor } from './entries.ts';
import { useFileStrings } from './file-strings.ts';
import { QuestionEditor, WordsRow } from './question-editor.tsx';
import { draftOf, finished, newQuestion, type Draft } from './questionnaire-draft.ts';

async function saveJson({ id, version }: Questionnaire): Promise<void> {
  await saveText(`questionnaire-v${version}.json`, await callService('questionnaires.json', { id }));
}

function DraftEditor({ draft, onChange }: { draft: Draft; onChange: (draft: Draft) => void }): ReactNode {
  const t = useFileStrings();
  const { questions } = draft;
  const set = (next: Draft['questions']): void => onChange({ ...draft, questions: next });
  const swap = (a: number, b: number): void => set(questions.with(a, questions[b]).with(b, questions[a]));
  return (
    <div className="draft-editor scrolling">
      <Panel>
        <WordsRow label={t('name')} words={draft.name} onChange={(name) => onChange({ ...draft, name })} />
      </Panel>
      {questions.map((question, place) => (
        <QuestionEditor
          key={question.key}
          title={t('questionNumber', { number: place + 1 })}
          question={question}
          onChange={(next) => set(questions.with(place, next))}
          actions={
            <>
              <IconButton
                label={t('moveUp')}
                icon={IconArrowUp}
                disabled={place === 0}
                onClick={() => swap(place, place - 1)}
              />
              <IconButton
                label={t('moveDown')}
                icon={IconArrowDown}
                disabled={place === questions.length - 1}
                onClick={() => swap(place, place + 1)}
              />
              <IconButton
                label={t('removeQuestion')}
                icon={IconTrash}
                disabled={questions.length === 1}
                onClick={() => set(questions.toSpliced(place, 1))}
              />
            </>
          }
        />
      ))}
      <PlainButton
        w="fit-content"
        flex="none"
        disabled={questions.length >= MAX_QUESTIONS}
        onClick={() => set([...questions, newQuestion()])}
      >
        {t('addQuestion')}
      </PlainButton>
    </div>
  );
}

export function QuestionnaireView({ sheet }: { sheet: RatingSheet }): ReactNode {
  const t = useFileStrings();
  const { projectId } = sheet;
  const [shownId, setShownId] = useState<string>();
  const shown = sheet.questionnaires.find(({ id }) => id === shownId) ?? questionnaireFor(sheet);
  // Unsaved edits, by the version that they began from. They outlast the window.
  const [edits, setEdits] = useLocalStorage<Partial<Record<string, Draft>>>({
    key: `track-debrief-drafts ${projectId}`,
    defaultValue: {},
    getInitialValueInEffect: false,
  });
  const draft = edits[shown.id];
  const setDraft = (next?: Draft): void => setEdits({ ...edits, [shown.id]: next });
  const ready = draft && finished(draft);

  async function saveVersion(): Promise<void> {
    if (!ready) return;
    setShownId(await callService('questionnaires.save', { projectId, questionnaire: ready }));
    setDraft(undefined);
  }
  async function loadJson(): Promise<void> {
    const file = (await bridge.pickFiles('json')).at(0);
    if (file) setShownId(await callService('questionnaires.load', { projectId, file }));
  }

  return (
    <Flex gap={10} flex={1} mih={0}>
      <Panel w={270} scroll title={t('versions')} description={t('versionsMean')}>
        <div>
          {sheet.questionnaires.map((one) => (
            <NavLink
              key={one.id}
              component="button"
              active={one.id === shown.id}
              aria-current={one.id === shown.id}
              label={t(one.name)}
              description={`${versionTag(one)} · ${t('trialsAnswered', { count: sheet.ratings.filter(({ questionnaireId }) => questionnaireId === one.id).length })}`}
              rightSection={one.id === sheet.questionnaireId && <Badge>{t('inUse')}</Badge>}
              onClick={() => setShownId(one.id)}
            />
          ))}
        </div>
        <PlainButton onClick={() => void loadJson().catch(showFailure)}>{t('loadJson')}</PlainButton>
      </Panel>
      <Stack gap={10} flex={1} miw={0}>
        <Group gap="xs" wrap="nowrap">
          <Text size="xs" c={draft ? 'var(--warning)' : 'dimmed'} flex={1} role="status">
            {draft ? t(ready ? 'unsavedEdits' : 'unfinished') : t('editHint')}
          </Text>
          {draft && <PlainButton onClick={() => setDraft(undefined)}>{t('discardEdits')}</PlainButton>}
          {draft && (
            <Button disabled={!ready} onClick={() => void saveVersion().catch(showFailure)}>
              {t('saveVersion')}
            </Button>
          )}
          {!draft && shown.id !== sheet.questionnaireId && (
            <Button
              onClick={() => void callService('questionnaires.use', { projectId, id: shown.id }).catch(showFailure)}
            >
              {t('use')}
            </Button>
          )}
          {!draft && <PlainButton onClick={() => void saveJson(shown).catch(showFailure)}>{t('saveJson')}</PlainButton>}
        </Group>
        <DraftEditor key={shown.id} draft={draft ?? draftOf(shown)} onChange={setDraft} />
      </Stack>
    </Flex>
  );
}
