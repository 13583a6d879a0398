import { KEPT } from '../../contract/analyses.ts';
import type { Kept } from '../../contract/analysis.ts';
import { isBlank, ratingRecord } from '../../contract/rating.ts';
import { SETTINGS, type RecordKind } from '../../contract/records.ts';
import { runRecord } from '../../contract/run.ts';
import { subjectRecord } from '../../contract/subject.ts';
import { TERMS } from '../../contract/terms.ts';
import { words, type Wording } from '../../contract/wording.ts';
import type { RecordKey } from '../../store/history.ts';
import { isBody, isEmpty, valueAt, WHOLE, type Body, type Field } from './bodies.ts';

/** How one kind of record is merged where both laptops changed it. */
export interface Rule extends Pick<Kept, 'label' | 'fieldNames'> {
  kind: RecordKind;
  /** The parts that can be taken from different laptops. */
  fields: (bodies: Body[]) => Field[];
  /** What stands for "nobody has said", besides an empty value. */
  blank?: Body;
  /** Its first revision is filled in by the program, so what two first revisions share was typed by nobody. */
  beginsFilledIn?: boolean;
  /** Where this path is in conflict the two are different things, and nothing of them may be mixed. */
  identity?: string;
  /** Mends what depends on several fields. `sides` are the bodies that it was made from. */
  tidy?: (body: Body, sides: Body[]) => Body | null;
}

const asOne = (): Field[] => [WHOLE];
const keysOf = (values: unknown[]): string[] => [...new Set(values.filter(isBody).flatMap(Object.keys))];

/** Each key is a field, except that `nested` keys are opened up, and paths that go `together` are one. */
const byKey =
  ({ together = [], nested = [] }: { together?: Field[]; nested?: string[] } = {}) =>
  (bodies: Body[]): Field[] => {
    const paths = keysOf(bodies).flatMap((key) =>
      nested.includes(key) ? keysOf(bodies.map((body) => body[key])).map((inner) => `${key}.${inner}`) : key,
    );
    return [...together, ...paths.filter((path) => !together.flat().includes(path)).map((path) => [path])];
  };

/** Answers to different versions of a questionnaire are never mixed in one trial. */
function ratingFields(bodies: Body[]): Field[] {
  const versions = new Set(bodies.map((body) => body.questionnaireId).filter((id) => !isEmpty(id)));
  if (versions.size > 1) return byKey({ together: [['answers', 'questionnaireId']] })(bodies);
  return byKey({ nested: ['answers'] })(bodies).filter(([path]) => path !== 'questionnaireId');
}

function tidyRating(body: Body, sides: Body[]): Body | null {
  const answers = keysOf([body.answers])
    .sort()
    .map((id) => [id, valueAt(body.answers, id)] as const);
  const version = [body, ...sides].map((side) => side.questionnaireId).find((id) => !isEmpty(id));
  const tidied = {
    ...body,
    questionnaireId: answers.length > 0 ? version : null,
    answers: Object.fromEntries(answers),
  };
  return isBlank(ratingRecord.schema.parse(tidied)) ? null : tidied;
}

function ruleOf({ kind, whole, nested, together, blank, ...kept }: Kept): [string, Rule] {
  const rule = { ...kept, fields: whole ? asOne : byKey({ nested, together }) };
  if ('name' in kind) return [kind.name, { ...rule, kind, blank: blank && { ...blank } }];
  const { group, schema } = kind;
  return [`${SETTINGS}/${group}`, { ...rule, kind: { name: SETTINGS, schema }, blank: { ...schema.parse({}) } }];
}

const OWN_RULES: Rule[] = [
  {
    kind: runRecord,
    label: TERMS.run,
    fields: byKey({ together: [['logs', 'mapping', 'antennas']] }),
    blank: { roadState: 'unknown', simulated: false },
    beginsFilledIn: true,
  },
  { kind: subjectRecord, label: TERMS.subject, fields: byKey(), blank: { simulated: false } },
  {
    kind: ratingRecord,
    label: words('Rated trial', '評価した試行'),
    fields: ratingFields,
    identity: 'deltaC',
    tidy: tidyRating,
  },
];

const RULES = new Map([...OWN_RULES.map((rule) => [rule.kind.name, rule] as const), ...KEPT.map(ruleOf)]);

/** Such as `rating`, or `settings/braking`. */
export const ruleName = ({ kind, id }: RecordKey): string => (kind === SETTINGS ? `${SETTINGS}/${id}` : kind);

/** Undefined for a kind that only a later release knows. Such a record is carried along, and never taken apart. */
export const ruleFor = (key: RecordKey): Rule | undefined => RULES.get(ruleName(key));

export const labelOf = (key: RecordKey): Wording => ruleFor(key)?.label ?? { en: ruleName(key), ja: ruleName(key) };
