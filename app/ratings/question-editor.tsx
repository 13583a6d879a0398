import { Group } from '@mantine/core';
import { IconX } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { MAX_CHOICES, MAX_DELTA_C } from '../../electron/contract/questionnaire.ts';
import type { Wording } from '../../electron/contract/wording.ts';
import {
  Dropdown,
  IconButton,
  LinkButton,
  OptionalNumberField,
  Panel,
  TextField,
  TickBox,
} from '../components/index.ts';
import { useFileStrings } from './file-strings.ts';
import { NO_WORDS, type DraftQuestion } from './questionnaire-draft.ts';

const TYPES = ['choice', 'scale', 'number', 'text'] as const;

interface WordsRowProps {
  label: string;
  words: Wording;
  onChange: (words: Wording) => void;
  /** At the end of the row. */
  children?: ReactNode;
}

/** English beside Japanese. One left empty takes the other's words. */
export function WordsRow({ label, words, onChange, children }: WordsRowProps): ReactNode {
  const t = useFileStrings();
  return (
    <div className="words-row">
      <span>{label}</span>
      {(['en', 'ja'] as const).map((language) => (
        <TextField
          key={language}
          lang={language}
          aria-label={`${label} (${t(language)})`}
          placeholder={t(language)}
          value={words[language]}
          onChange={(text) => onChange({ ...words, [language]: text })}
        />
      ))}
      {children}
    </div>
  );
}

interface QuestionEditorProps {
  title: string;
  question: DraftQuestion;
  onChange: (question: DraftQuestion) => void;
  actions: ReactNode;
}

export function QuestionEditor({ title, question, onChange, actions }: QuestionEditorProps): ReactNode {
  const t = useFileStrings();
  const set = (fields: Partial<DraftQuestion>): void => onChange({ ...question, ...fields });
  const { type, choices } = question;

  const settings = (
    <Group gap="sm">
      <Dropdown
        aria-label={t('type')}
        options={TYPES}
        labelOf={t}
        value={type}
        onChange={(next) => set({ type: next })}
      />
      {type === 'number' && (
        <TextField
          aria-label={t('unit')}
          placeholder={t('unit')}
          w={80}
          maxLength={20}
          value={question.unit}
          onChange={(text) => set({ unit: text })}
        />
      )}
      <Group gap={6} fz="xs">
        <span aria-hidden>{t('askedAt')}</span>
        <OptionalNumberField
          hideLabel
          label={t('askedAt')}
          placeholder={t('anyDeltaC')}
          unit="dB"
          w={92}
          min={-MAX_DELTA_C}
          max={MAX_DELTA_C}
          value={question.askedAt}
          onChange={(askedAt) => set({ askedAt })}
        />
      </Group>
      <TickBox label={t('optional')} checked={question.optional} onChange={(on) => set({ optional: on })} />
      <Group gap={0}>{actions}</Group>
    </Group>
  );

  return (
    <Panel title={title} aria-label={title} actions={settings}>
      <WordsRow label={t('question')} words={question.text} onChange={(text) => set({ text })} />
      {type === 'scale' && (
        <>
          <WordsRow label={t('low')} words={question.low} onChange={(low) => set({ low })} />
          <WordsRow label={t('high')} words={question.high} onChange={(high) => set({ high })} />
        </>
      )}
      {type === 'choice' &&
        choices.map((words, place) => (
          <WordsRow
            key={place}
            label={t('choiceNumber', { number: place + 1 })}
            words={words}
            onChange={(next) => set({ choices: choices.with(place, next) })}
          >
            <IconButton
              label={t('removeChoice', { number: place + 1 })}
              icon={IconX}
              disabled={choices.length <= 2}
              onClick={() => set({ choices: choices.toSpliced(place, 1) })}
            />
          </WordsRow>
        ))}
      {type === 'choice' && choices.length < MAX_CHOICES && (
        <div className="words-row">
          <span />
          <LinkButton w="fit-content" onClick={() => set({ choices: [...choices, NO_WORDS] })}>
            {t('addChoice')}
          </LinkButton>
        </div>
      )}
    </Panel>
  );
}
