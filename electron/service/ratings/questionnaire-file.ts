import * as z from 'zod';
// Reached as `z.core`, it would bring all of zod's languages into every bundle.
import { toDotPath } from 'zod/v4/core';
import { FORMAT, FORMAT_VERSION, identified } from '../../analysis/ratings/questionnaires.ts';
import { InputError } from '../../contract/input-error.ts';
import {
  MAX_CHOICES,
  MAX_DELTA_C,
  MAX_QUESTIONS,
  questionnaireSchema,
  type Questionnaire,
} from '../../contract/questionnaire.ts';
import type { Wording } from '../../contract/wording.ts';
import { bareHeading, fixedColumnOf } from '../../contract/rating-columns.ts';
import { readJsonFile } from '../json-file.ts';

const LABELS = ['name', 'text', 'label', 'low', 'high'];
const FIELDS = [
  ...LABELS,
  'format',
  'formatVersion',
  'version',
  'questions',
  'id',
  'type',
  'optional',
  'askedAt',
  'choices',
  'unit',
  'en',
  'ja',
];
/** A choice's label lies six levels down. */
const DEEPEST = 6;

const headerSchema = z.looseObject({
  format: z.literal(FORMAT).optional(),
  formatVersion: z.unknown().optional(),
  questions: z.array(z.unknown()),
});

const TEXT_RULE = { en: 'needs text of at most 200 characters', ja: '200 文字以内の文字列が必要です' };
const RULES: Record<string, Wording> = {
  id: { en: 'needs up to 60 letters, digits, “_” or “-”', ja: '60 文字以内の文字・数字・「_」・「-」が必要です' },
  type: { en: 'must be choice, scale, number or text', ja: 'choice、scale、number、text のいずれかにしてください' },
  questions: { en: `needs 1 to ${MAX_QUESTIONS} questions`, ja: `1〜${MAX_QUESTIONS} 個の質問が必要です` },
  choices: { en: `needs 2 to ${MAX_CHOICES} choices`, ja: `2〜${MAX_CHOICES} 個の選択肢が必要です` },
  askedAt: {
    en: `must be null or a number within ±${MAX_DELTA_C}`,
    ja: `null または ±${MAX_DELTA_C} 以内の数値にしてください`,
  },
  optional: { en: 'must be true or false', ja: 'true または false にしてください' },
  version: { en: 'must be a whole number from 1', ja: '1 以上の整数にしてください' },
  unit: { en: 'needs text of at most 20 characters', ja: '20 文字以内の文字列が必要です' },
};

function fault(source: string, cause: Wording): InputError {
  return new InputError({ en: `${source}: ${cause.en}`, ja: `${source}：${cause.ja}` });
}

/** Lets a label be plain text, or have one language only. A misspelt field is refused, as it would be lost. */
function completed(value: unknown, source: string, name = '', depth = 0): unknown {
  if (typeof value === 'string') {
    const text = value.normalize();
    return LABELS.includes(name) ? { en: text, ja: text } : text;
  }
  if (typeof value !== 'object' || value === null || depth > DEEPEST) return value;
  if (Array.isArray(value)) return value.map((item) => completed(item, source, '', depth + 1));
  const unknown = Object.keys(value).find((key) => !FIELDS.includes(key) && key !== '$schema');
  if (unknown !== undefined) {
    throw fault(source, {
      en: `a questionnaire has no field “${unknown}”. Correct or remove it.`,
      ja: `質問票に「${unknown}」という項目はありません。修正または削除してください。`,
    });
  }
  const fields: Record<string, unknown> = Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, completed(item, source, key, depth + 1)]),
  );
  return LABELS.includes(name) ? { en: fields.en || fields.ja || '', ja: fields.ja || fields.en || '' } : fields;
}

const repeated = (names: string[]): string | undefined => names.find((name, place) => names.indexOf(name) < place);

/** `source` names the file or the place in messages. */
export function checkedQuestionnaire(content: unknown, source: string): Questionnaire {
  const parsed = questionnaireSchema.safeParse(completed(content, source));
  if (!parsed.success) {
    const { path } = parsed.error.issues[0];
    const rule = RULES[String(path.findLast((step) => typeof step === 'string'))] ?? TEXT_RULE;
    const place = toDotPath(path);
    throw fault(source, { en: `${place} ${rule.en}.`, ja: `${place} は、${rule.ja}。` });
  }
  const { questions } = parsed.data;
  const lists = [questions, ...questions.map((question) => (question.type === 'choice' ? question.choices : []))];
  const twice = lists.map((list) => repeated(list.map(({ id }) => bareHeading(id)))).find(Boolean);
  const taken = twice ?? questions.find(({ id }) => fixedColumnOf(id))?.id;
  if (taken !== undefined) {
    throw fault(source, {
      en: `the id “${taken}” is used twice, or names a fixed column of the ratings file. Choose another.`,
      ja: `ID「${taken}」は重複しているか、評価ファイルの固定列と同じ名前です。別の ID にしてください。`,
    });
  }
  return identified(parsed.data);
}

export function readQuestionnaire(source: string, bytes: Uint8Array): Questionnaire {
  const content = readJsonFile(source, bytes, z.unknown());
  const header = headerSchema.safeParse(content);
  if (!header.success) {
    throw fault(source, {
      en: 'this is not a questionnaire: it needs a name and a list of questions. Save one from the app to see the form.',
      ja: '質問票ではありません。name と questions が必要です。書式は、アプリから保存したファイルを参照してください。',
    });
  }
  if (JSON.stringify(content).includes('\uFFFD')) {
    throw fault(source, {
      en: 'some characters cannot be read. Save the file as UTF-8.',
      ja: '読めない文字があります。UTF-8 で保存し直してください。',
    });
  }
  if (Number(header.data.formatVersion) > FORMAT_VERSION) {
    throw fault(source, {
      en: 'a newer Track Debrief wrote this questionnaire. Update the app.',
      ja: 'より新しい Track Debrief で作成された質問票です。アプリを更新してください。',
    });
  }
  return checkedQuestionnaire(content, source);
}
