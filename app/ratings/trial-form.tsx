import { Button, Group, Text } from '@mantine/core';
import { IconAlertTriangle, IconCheck, IconTrash } from '@tabler/icons-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { versionTag } from '../../electron/contract/questionnaire.ts';
import { answerTo, isBlank, missingQuestions, type Rating, type RatingChange } from '../../electron/contract/rating.ts';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { IconButton, Note, PlainButton, SimulatedBadge } from '../components/index.ts';
import { keyPages } from './answer-keys.ts';
import { changeTrial, clearTrial, type TypedScale } from './desk.ts';
import { questionnaireFor, sameTrial } from './entries.ts';
import { answerQuestion, entryKeys } from './entry-keys.ts';
import { KeyHint, withKey } from './key-hint.tsx';
import { LiveText } from './live-fields.tsx';
import { QuestionField } from './question-field.tsx';
import { SetUpFields } from './set-up-fields.tsx';
import { StopLink } from './stop-link.tsx';
import { useStrings } from './strings.ts';
import { useLetters } from './use-sheet.ts';
import './trial-form.css';

function SaveState({ sheet, rating }: { sheet: RatingSheet; rating: Rating }): ReactNode {
  const t = useStrings();
  const unsaved = useLetters().filter(
    ({ projectId, entry, state }) =>
      state !== 'saved' && projectId === sheet.projectId && entry.of === 'trial' && sameTrial(entry, rating),
  );
  let state: 'notSaved' | 'saving' | 'saved' | null = isBlank(rating) ? null : 'saved';
  if (unsaved.length > 0) state = unsaved.some(({ failure }) => failure) ? 'notSaved' : 'saving';
  return (
    <span className="save-state muted bar" data-state={state}>
      {state === 'saved' && <IconCheck size={14} aria-hidden />}
      {state === 'notSaved' && <IconAlertTriangle size={14} aria-hidden />}
      {state && t(state)}
    </span>
  );
}

interface TrialFormProps {
  sheet: RatingSheet;
  rating: Rating;
  page: number;
  typed: TypedScale | undefined;
  hideVerdicts: boolean;
}

/** Give it a key for each trial, so that no field carries its text over to the next. */
function TrialFields({ sheet, rating, page, typed, hideVerdicts }: TrialFormProps): ReactNode {
  const t = useStrings();
  const root = useRef<HTMLDivElement>(null);
  const questionnaire = questionnaireFor(sheet, rating);
  const missing = missingQuestions(rating, questionnaire);
  const pages = keyPages(questionnaire.questions);
  const change = (fields: RatingChange, typedIn?: string): void => changeTrial(sheet, rating, fields, typedIn);
  useEffect(() => {
    if (page > 0) root.current?.querySelector('[data-keyed]')?.scrollIntoView({ block: 'nearest' });
    else root.current?.scrollTo(0, 0);
  }, [page]);

  return (
    <div className="trial-fields scrolling" ref={root}>
      <SetUpFields sheet={sheet} rating={rating} onChange={change} />
      {questionnaire.id !== sheet.questionnaireId && (
        <Note>{t('olderVersion', { version: versionTag(questionnaire) })}</Note>
      )}
      {questionnaire.questions.map((question) => (
        <QuestionField
          key={question.id}
          question={question}
          answer={answerTo(rating, question.id)}
          missing={missing.includes(question)}
          keys={pages.at(page) ?? []}
          typed={typed?.questionId === question.id ? typed.text : ''}
          onAnswer={(answer, inField) => answerQuestion(sheet, rating, question.id, answer, inField)}
        />
      ))}
      <LiveText
        name="comment"
        label={withKey(t('comment'), 'C')}
        rows={2}
        value={rating.comment}
        onChange={(comment) => change({ comment }, 'comment')}
      />
      <StopLink sheet={sheet} rating={rating} hideVerdicts={hideVerdicts} onLink={(event) => change({ event })} />
    </div>
  );
}

export function TrialForm(props: TrialFormProps): ReactNode {
  const { sheet, rating } = props;
  const t = useStrings();
  const subject = sheet.subjects.find(({ id }) => id === rating.subjectId);
  const { questions } = questionnaireFor(sheet, rating);
  const keys = entryKeys(sheet);

  return (
    <section className="panel trial-form" aria-label={t('selectedTrial')}>
      <div className="trial-head row">
        <h2 aria-live="polite">{t('trialOf', { code: subject?.code ?? '', trial: rating.trial })}</h2>
        <Text c="dimmed" truncate>
          {subject?.name}
        </Text>
        {subject?.simulated && <SimulatedBadge />}
        <SaveState sheet={sheet} rating={rating} />
        <IconButton
          label={t('removeTrial')}
          icon={IconTrash}
          disabled={isBlank(rating)}
          onClick={() => clearTrial(sheet, rating)}
        />
      </div>
      <TrialFields key={`${rating.subjectId} ${rating.trial}`} {...props} />
      <Group className="trial-foot" gap="xs" wrap="nowrap">
        <Note flex={1}>
          {[
            t('leaveField'),
            questions.some(({ type }) => type === 'scale') && t('scaleKey'),
            keyPages(questions).length > 1 && t('pageKey'),
            questions.some(({ type }) => type === 'number' || type === 'text') && t('typedKey'),
          ]
            .filter(Boolean)
            .join(' ')}
        </Note>
        <PlainButton
          size="md"
          flex="none"
          aria-keyshortcuts="Shift+N"
          rightSection={<KeyHint name="⇧N" />}
          onClick={keys['shift+n']}
        >
          {t('nextSubject')}
        </PlainButton>
        <Button size="md" flex="none" aria-keyshortcuts="N" rightSection={<KeyHint name="N" />} onClick={keys.n}>
          {t('nextTrial')}
        </Button>
      </Group>
    </section>
  );
}
