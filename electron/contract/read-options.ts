import * as z from 'zod';
import { wordingSchema } from './wording.ts';

/** By their names on the web, where `shift_jis`, `gbk`, `euc-kr` and `big5` mean Windows' wider code pages. */
const ENCODINGS = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'windows-1252',
  'shift_jis',
  'gbk',
  'euc-kr',
  'windows-1251',
  'windows-1250',
  'big5',
  'windows-1254',
  'windows-1253',
  'windows-1257',
  'windows-874',
  'windows-1258',
  'windows-1255',
  'windows-1256',
  'euc-jp',
  'koi8-r',
  'ibm866',
  'ibm850',
  'macintosh',
] as const;

/** Answers for files that are ambiguous. Each is a command-line flag too: `dateOrder` is `--date-order`. */
export const readOptionsSchema = z.strictObject({
  encoding: z.enum(ENCODINGS).optional(),
  separator: z.enum(['comma', 'semicolon', 'tab']).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  /** The header's line, counted from 1. */
  headerLine: z.coerce.number().int().positive().optional(),
  timeColumn: z.string().optional(),
  timeUnit: z.enum(['s', 'ms', 'us', 'ns', 'min', 'h']).optional(),
  dateOrder: z.enum(['dmy', 'mdy', 'ymd']).optional(),
  /** What a long step back in time means: rows out of order, or a clock that started again. */
  stepBack: z.enum(['sort', 'continue']).optional(),
});
export type ReadOptions = z.infer<typeof readOptionsSchema>;
export type Encoding = (typeof ENCODINGS)[number];

export const readQuestionSchema = z.object({
  option: readOptionsSchema.keyof(),
  choices: z.array(z.object({ value: z.string(), label: wordingSchema })),
  /** The lines in doubt, as text, to show beside the question. */
  excerpt: z.array(z.string()).optional(),
});
export type ReadQuestion = z.infer<typeof readQuestionSchema>;
