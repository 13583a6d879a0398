import { foldCase } from '../../electron/contract/names.ts';
import {
  questionnaireSchema,
  type Question,
  type Questionnaire,
  type QuestionnaireBody,
} from '../../electron/contract/questionnaire.ts';
import { bareHeading, fixedColumnOf } from '../../electron/contract/rating-columns.ts';
import type { Wording } from '../../electron/contract/wording.ts';

const LONGEST_ID = 24;
export const NO_WORDS: Wording = { en: '', ja: '' };

/** Every type's fields at once, so that trying another type loses nothing. */
export interface DraftQuestion extends Pick<Question, 'type' | 'text' | 'optional' | 'askedAt'> {
  key: string;
  /** What it was when editing began. */
  original?: Question;
  choices: Wording[];
  low: Wording;
  high: Wording;
  unit: string;
}

export interface Draft {
  name: Wording;
  questions: DraftQuestion[];
}

export function newQuestion(): DraftQuestion {
  return {
    key: crypto.randomUUID(),
    type: 'choice',
    text: NO_WORDS,
    optional: false,
    askedAt: null,
    choices: [NO_WORDS, NO_WORDS],
    low: NO_WORDS,
    high: NO_WORDS,
    unit: '',
  };
}

/** Words that were given once show once, so that editing them cannot leave the other language behind. */
const once = (words: Wording): Wording => {
  if (words.en !== words.ja) return words;
  return /[\u3040-\u9fff]/.test(words.ja) ? { en: '', ja: words.ja } : { en: words.en, ja: '' };
};

const inBoth = ({ en, ja }: Wording): Wording => ({ en: en.trim() || ja.trim(), ja: ja.trim() || en.trim() });

export function draftOf({ name, questions }: Questionnaire): Draft {
  return {
    name: once(name),
    questions: questions.map((question) => {
      const blank = newQuestion();
      const { low, high, unit } = { ...blank, ...question };
      const choices = question.type === 'choice' ? question.choices.map(({ label }) => once(label)) : blank.choices;
      return {
        ...question,
        key: question.id,
        original: question,
        text: once(question.text),
        choices,
        low: once(low),
        high: once(high),
        unit,
      };
    }),
  };
}

/** A readable id for a ratings file, which it adds to those `taken`. */
function idFor({ en }: Wording, taken: Set<string>): string {
  const words = foldCase(en).match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? ['item'];
  const stem = [...words.join('_')].slice(0, LONGEST_ID).join('').replace(/_$/, '');
  let id = stem;
  for (let count = 2; taken.has(bareHeading(id)) || fixedColumnOf(id); count++) id = `${stem}_${count}`;
  taken.add(bareHeading(id));
  return id;
}

/** A choice keeps its id only with its words, so that an id in a file never stands for two things. */
function choicesOf({ choices, original }: DraftQuestion): { id: string; label: Wording }[] {
  const known = original?.type === 'choice' ? original.choices : [];
  const taken = new Set(known.map(({ id }) => bareHeading(id)));
  return choices.map(inBoth).map(
    (label) =>
      known.find((one) => one.label.en === label.en && one.label.ja === label.ja) ?? {
        id: idFor(label, taken),
        label,
      },
  );
}

/** Null while a name, question or choice has no words, or two choices have the same. */
export function finished({ name, questions }: Draft): QuestionnaireBody | null {
  const taken = new Set(questions.flatMap(({ original }) => (original ? bareHeading(original.id) : [])));
  const isAmbiguous = questions.some(
    ({ type, choices }) => type === 'choice' && new Set(choices.map((one) => inBoth(one).en)).size < choices.length,
  );
  const parsed = questionnaireSchema.safeParse({
    name: inBoth(name),
    questions: questions.map((question) => ({
      ...question,
      id: question.original?.id ?? idFor(inBoth(question.text), taken),
      text: inBoth(question.text),
      choices: choicesOf(question),
      low: inBoth(question.low),
      high: inBoth(question.high),
    })),
  });
  return parsed.success && !isAmbiguous ? parsed.data : null;
}
