import { assistSettings } from '../../contract/assist-settings.ts';
import { brakingSettings, onsetEditRecord } from '../../contract/brake-event.ts';
import { savedLineRecord } from '../../contract/braking-lines.ts';
import { followingIntervalRecord, followingSettings } from '../../contract/following.ts';
import {
  frictionJoinRecord,
  frictionSettings,
  sweepRecord,
  trailerSetupRecord,
} from '../../contract/friction-records.ts';
import { passingSceneRecord } from '../../contract/passing.ts';
import { questionnaireRecord, ratingSettings } from '../../contract/questionnaire.ts';
import { isBlank, ratingRecord } from '../../contract/rating.ts';
import { SETTINGS, type RecordKind, type SettingsKind } from '../../contract/records.ts';
import { runRecord } from '../../contract/run.ts';
import { STEERING_RANGES, steeringSettings } from '../../contract/steering-settings.ts';
import { brakeCueRecord, driverTableRecord } from '../../contract/steering.ts';
import { subjectRecord } from '../../contract/subject.ts';
import { vehicleSettings } from '../../contract/vehicle.ts';
import type { Wording } from '../../contract/wording.ts';
import type { RecordKey } from '../../store/history.ts';
import { isBody, isEmpty, valueAt, WHOLE, type Body, type Field } from './bodies.ts';

/** How one kind of record is merged where both laptops changed it. */
export interface Rule {
  kind: RecordKind;
  label: Wording;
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

const record = (kind: RecordKind, en: string, ja: string, rest: Partial<Rule> = {}): [string, Rule] => [
  kind.name,
  { kind, label: { en, ja }, fields: byKey(), ...rest },
];

const settings = ({ group, schema }: SettingsKind, en: string, ja: string, fields = byKey()): [string, Rule] => [
  `${SETTINGS}/${group}`,
  { kind: { name: SETTINGS, schema }, label: { en, ja }, fields, blank: { ...schema.parse({}) } },
];

const RULES = new Map([
  record(runRecord, 'Run', '走行', {
    fields: byKey({ together: [['logs', 'mapping', 'antennas']] }),
    blank: { roadState: 'unknown', simulated: false },
    beginsFilledIn: true,
  }),
  record(subjectRecord, 'Subject', '被験者', { blank: { simulated: false } }),
  record(ratingRecord, 'Rated trial', '評価した試行', { fields: ratingFields, identity: 'deltaC', tidy: tidyRating }),
  record(questionnaireRecord, 'Questionnaire', '質問票', { fields: asOne }),
  record(onsetEditRecord, 'Edited onset', 'ブレーキ開始点の編集', { blank: { added: false, excluded: false } }),
  record(savedLineRecord, 'Saved judgment line', '保存した判定線', { fields: asOne }),
  record(followingIntervalRecord, 'Following interval', '追従の評価区間', { fields: asOne }),
  record(trailerSetupRecord, 'Trailer set-up', 'トレーラーの設定', {
    blank: { ...trailerSetupRecord.schema.parse({}) },
  }),
  record(frictionJoinRecord, 'Source of friction', '路面摩擦の参照元', { fields: asOne }),
  record(sweepRecord, 'Tyre sweep', 'タイヤのスイープ', { blank: { excluded: false, simulated: false } }),
  record(driverTableRecord, 'Table of drivers', 'ドライバー表', { fields: asOne }),
  record(brakeCueRecord, 'Brake cue', '制動の合図', { fields: asOne }),
  record(passingSceneRecord, 'Passing scene', '通過シーン', { blank: { positionsOnly: false } }),
  settings(
    brakingSettings,
    'Braking settings',
    'ブレーキの設定',
    byKey({
      nested: ['onset'],
      together: [
        ['line', 'lineName'],
        ['onset.trigger', 'onset.start'],
      ],
    }),
  ),
  settings(assistSettings, 'Assist settings', '減速支援の設定'),
  settings(ratingSettings, 'Rating settings', '主観評価の設定'),
  settings(followingSettings, 'Following settings', '追従の設定'),
  settings(frictionSettings, 'Friction settings', '路面摩擦の設定'),
  settings(steeringSettings, 'Steering settings', '操舵の設定', byKey({ nested: Object.keys(STEERING_RANGES) })),
  settings(vehicleSettings, 'Vehicle settings', '車両の設定'),
]);

/** Such as `rating`, or `settings/braking`. */
export const ruleName = ({ kind, id }: RecordKey): string => (kind === SETTINGS ? `${SETTINGS}/${id}` : kind);

/** Undefined for a kind that only a later release knows. Such a record is carried along, and never taken apart. */
export const ruleFor = (key: RecordKey): Rule | undefined => RULES.get(ruleName(key));

export const labelOf = (key: RecordKey): Wording => ruleFor(key)?.label ?? { en: ruleName(key), ja: ruleName(key) };
