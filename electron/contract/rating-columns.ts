import { foldCase, foldName } from './names.ts';

/** The ratings file's own columns, each with its other spellings. Every other column is a question. */
const FIXED_COLUMNS = {
  subject: ['subject code', 'subject id', 'code', 'participant', '被験者', '被験者コード'],
  name: ['subject name', '氏名', '名前'],
  trial: ['trial number', 'trial no', '試行', '試行番号'],
  delta_c: ['Δc', 'dc', 'offset', 'オフセット'],
  condition: ['条件'],
  comment: ['comments', 'コメント'],
  run: ['走行'],
  run_id: [],
  follower: [],
  onset_time: [],
  subject_notes: [],
  simulated: [],
  questionnaire: ['質問票'],
  questionnaire_json: [],
} satisfies Record<string, string[]>;
export type FixedColumn = keyof typeof FIXED_COLUMNS;

/** Keeps a question that is named "verdict" apart from the result of that name, where a table has both. */
export const ANSWER_PREFIX = 'answer_';

/** As `foldName`, and without a unit in brackets. */
export const bareHeading = (heading: string): string => foldName(foldCase(heading).replace(/[[(][^\])]*[\])]\s*$/, ''));

const BY_HEADING = new Map(
  Object.entries(FIXED_COLUMNS).flatMap(([column, others]) =>
    [column, ...others].map((heading) => [bareHeading(heading), column as FixedColumn] as const),
  ),
);

export const fixedColumnOf = (heading: string): FixedColumn | undefined => BY_HEADING.get(bareHeading(heading));
