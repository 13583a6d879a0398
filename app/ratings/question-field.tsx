import { IconCheck, IconX } from '@tabler/icons-react';
import { useId, type ReactNode } from 'react';
import { isAnswerTo, optionsOf, SCALE, type Answer, type Question } from '../../electron/contract/questionnaire.ts';
import { IconButton } from '../components/index.ts';
import type { AnswerKey } from './answer-keys.ts';
import { KeyHint } from './key-hint.tsx';
import { LiveNumber, LiveText } from './live-fields.tsx';
import { useStrings } from './strings.ts';
import { formatDeltaC } from './use-describe.ts';

interface QuestionFieldProps {
  question: Question;
  answer: Answer | null;
  missing: boolean;
  /** What the digits do now. */
  keys: readonly AnswerKey[];
  /** What the keys have typed on a scale. */
  typed: string;
  onAnswer: (answer: Answer | null, inField?: boolean) => void;
}

export function QuestionField({ question, answer, missing, keys, typed, onAnswer }: QuestionFieldProps): ReactNode {
  const t = useStrings();
  const id = useId();
  const text = t(question.text);
  const options = optionsOf(question);
  const isScale = question.type === 'scale';
  const isOffScale = /\d/.test(typed) && !isAnswerTo(question, Number(typed));

  return (
    <div
      className="question"
      role="group"
      aria-labelledby={id}
      data-keyed={keys.some(({ questionId }) => questionId === question.id) || undefined}
    >
      <div className="question-head muted row">
        <span id={id} className="question-text">
          {text}
        </span>
        {question.askedAt !== null && <span>{t('askedAt', { deltaC: formatDeltaC(question.askedAt) })}</span>}
        {missing && <span className="question-missing">{t('toAnswer')}</span>}
        {isScale && (
          <LiveNumber
            className="scale-number"
            aria-label={text}
            w={72}
            unit=""
            range={SCALE}
            value={typeof answer === 'number' ? answer : null}
            onChange={(value) => onAnswer(value, true)}
          />
        )}
        {answer !== null && (
          <IconButton label={t('clearAnswer', { question: text })} icon={IconX} onClick={() => onAnswer(null)} />
        )}
      </div>
      {question.type === 'number' && (
        <LiveNumber
          name="typed-answer"
          aria-label={text}
          w={220}
          unit={question.unit}
          value={typeof answer === 'number' ? answer : null}
          onChange={(value) => onAnswer(value, true)}
        />
      )}
      {question.type === 'text' && (
        <LiveText
          name="typed-answer"
          aria-label={text}
          rows={1}
          value={`${answer ?? ''}`}
          onChange={(value) => onAnswer(value || null, true)}
        />
      )}
      {options.length > 0 && (
        <div className="answer-buttons" data-type={question.type}>
          {options.map(({ value, label }) => {
            const digit = isScale
              ? undefined
              : keys.find((key) => key.questionId === question.id && key.value === value)?.digit;
            return (
              <button
                key={value}
                type="button"
                aria-pressed={value === answer}
                aria-keyshortcuts={digit}
                data-beside={(isScale && Math.abs(Number(answer ?? NaN) - Number(value)) < 1) || undefined}
                onClick={() => onAnswer(value)}
              >
                {digit && <KeyHint name={digit} />}
                {t(label)}
                {value === answer && <IconCheck size={16} stroke={3} aria-hidden />}
              </button>
            );
          })}
        </div>
      )}
      {question.type === 'scale' && (
        <div className="scale-ends muted">
          <span>{t(question.low)}</span>
          {isOffScale && (
            <span className="scale-refusal" role="alert">
              {t('offScale', { text: typed, ...SCALE })}
            </span>
          )}
          <span>{t(question.high)}</span>
        </div>
      )}
    </div>
  );
}
