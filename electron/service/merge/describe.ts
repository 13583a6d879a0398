import { findQuestionnaire } from '../../analysis/ratings/questionnaires.ts';
import { lastBody, lastKnownSubject } from '../../analysis/ratings/subjects.ts';
import { eventRefSchema } from '../../contract/brake-event.ts';
import { fixed, formatNumber } from '../../contract/format-number.ts';
import { answerLabel, answerSchema, versionTag, type Question } from '../../contract/questionnaire.ts';
import { ratingRecord } from '../../contract/rating.ts';
import { runRecord, runSourcesSchema } from '../../contract/run.ts';
import type { Conflict } from '../../contract/safekeeping.ts';
import type { Setting } from '../../contract/setting.ts';
import { subjectRecord } from '../../contract/subject.ts';
import { words, type Wording } from '../../contract/wording.ts';
import type { RecordKey } from '../../store/history.ts';
import type { Project } from '../../store/project.ts';
import { canonical, isBody, isEmpty, valueAt, withValue, type Body, type Field } from './bodies.ts';
import { CHOICES_IN_JAPANESE, FIELD_NAMES } from './field-names.ts';
import { labelOf, ruleFor } from './rules.ts';

interface Place {
  project: Project;
  key: RecordKey;
}

const joined = (parts: Wording[], between: string): Wording => ({
  en: parts.map(({ en }) => en).join(between),
  ja: parts.map(({ ja }) => ja).join(between),
});
const NOTHING = { en: '(empty)', ja: '（空欄）' };

const runName = (project: Project, id: unknown): string | undefined =>
  typeof id === 'string' ? lastBody(project, runRecord, id)?.name : undefined;

function describeStop(project: Project, value: unknown): Wording | undefined {
  const stop = eventRefSchema.safeParse(value).data;
  if (!stop) return undefined;
  const [run, time] = [runName(project, stop.runId) ?? stop.runId, stop.time.toFixed(2)];
  return { en: `${run}, car ${stop.follower}, ${time} s`, ja: `${run}、${stop.follower} 台目、${time} s` };
}

export function describeRecord(
  { project, key }: Place,
  body: Body | null,
): Pick<Conflict, 'about' | 'subject' | 'trial'> {
  const rating = key.kind === ratingRecord.name ? ratingRecord.schema.safeParse(body).data : undefined;
  if (rating) {
    const [{ code }, { trial }] = [lastKnownSubject(project, rating.subjectId), rating];
    return {
      about: { en: `Subject ${code}, trial ${trial}`, ja: `被験者 ${code}、試行 ${trial}` },
      subject: code,
      trial,
    };
  }
  const subject = key.kind === subjectRecord.name && typeof body?.code === 'string' ? body.code : null;
  const name = subject ?? (typeof body?.name === 'string' ? body.name : runName(project, body?.runId ?? key.id));
  const detail = describeStop(project, body?.at) ?? (name === undefined ? [] : words(name));
  return { about: joined([labelOf(key), detail].flat(), ' '), subject, trial: null };
}

function questionAt({ project }: Place, path: string, bodies: (Body | null)[]): Question | undefined {
  const version = bodies.map((body) => body?.questionnaireId).find((id) => typeof id === 'string');
  return findQuestionnaire(project, version ?? null)?.questions.find(({ id }) => path === `answers.${id}`);
}

function entryFor({ key }: Place, name: string): Setting | undefined {
  const common = FIELD_NAMES[name];
  return (
    ruleFor(key)?.fieldNames?.[name] ??
    (common && { label: { en: common[0], ja: common[1] }, unit: common[2], factor: common[3] })
  );
}

function nameOf(place: Place, path: string, bodies: (Body | null)[]): Wording {
  const names = path.split('.').map((name) => entryFor(place, name)?.label ?? words(name));
  return questionAt(place, path, bodies)?.text ?? joined(names, ': ');
}

export function describeField(place: Place, field: Field, bodies: (Body | null)[]): Wording {
  if (field.length === 0) return { en: 'The whole entry', ja: '全体' };
  return joined(
    field.map((path) => nameOf(place, path, bodies)),
    ' / ',
  );
}

/** For a value with no wording of its own. */
function plain(value: unknown): string {
  if (typeof value === 'number') return `${Number(value.toPrecision(8))}`;
  if (Array.isArray(value)) return value.map((item) => (isBody(item) ? `(${plain(item)})` : plain(item))).join(', ');
  if (!isBody(value)) return typeof value === 'string' ? value : JSON.stringify(value ?? null);
  return Object.entries(value)
    .map(([name, inner]) => (isBody(inner) ? `${name} (${plain(inner)})` : `${name} ${plain(inner)}`))
    .join(', ');
}

/** A run's logs, or those of its roles that the other side maps differently. */
function describeSources({ project }: Place, path: string, body: Body, rival: Body | null): string | undefined {
  const [ours, theirs] = [body, rival].map((side) => runSourcesSchema.safeParse(side).data);
  if (path === 'logs') {
    const logs = ours?.logs.map(({ hash, offset, dbcs }) => {
      const names = dbcs.map((dbc) => project.logs.dbc(dbc.hash)?.name ?? dbc.hash.slice(0, 8));
      const log = project.logs.find(hash)?.info.name ?? hash.slice(0, 8);
      return [offset === 0 ? log : `${log} (${fixed(offset, 3)} s)`, ...names].join(' + ');
    });
    return logs?.join(', ');
  }
  const roles = ours?.mapping.cars.flatMap(({ follower, roles }, car) =>
    Object.entries(roles)
      .filter(([role, binding]) => canonical(binding) !== canonical(valueAt(theirs?.mapping.cars.at(car)?.roles, role)))
      .map(([role, { channel, unit, log, ...options }]) =>
        [ours.mapping.cars.length > 1 && `#${follower}`, role, '=', channel, unit && `[${unit}]`, plain(options)]
          .filter(Boolean)
          .join(' '),
      ),
  );
  return roles?.join(', ') || (ours?.mapping.profile ?? undefined);
}

function describeLeaf(place: Place, path: string, body: Body, rival: Body | null): Wording {
  const { project } = place;
  const value = valueAt(body, path);
  if (isEmpty(value)) return NOTHING;
  const question = questionAt(place, path, [body]);
  if (question) return answerLabel(question, answerSchema.parse(value));
  if (typeof value === 'boolean') return value ? { en: 'Yes', ja: 'はい' } : { en: 'No', ja: 'いいえ' };
  if (typeof value === 'number') {
    const { unit = '', factor = 1 } = entryFor(place, path.split('.').at(-1) ?? path) ?? {};
    return words(`${formatNumber(value * factor, undefined, { signed: path === 'deltaC' })} ${unit}`.trim());
  }
  const text = plain(value);
  switch (path) {
    case 'roadState':
    case 'surface':
    case 'by':
    case 'method':
      return { en: text, ja: CHOICES_IN_JAPANESE[text] ?? text };
    case 'line':
      // Its coefficients tell one line from another; the speeds that it was fitted on would only crowd them.
      return words(plain(isBody(value) ? withValue(value, 'speeds', undefined) : value));
    case 'subjectId':
      return words(lastKnownSubject(project, text).code);
    case 'runId':
    case 'runIds':
    case 'trailerRunId':
      return words(
        [value]
          .flat()
          .flatMap((id) => runName(project, id) ?? [])
          .join(', ') || text,
      );
    case 'questionnaireId': {
      const questionnaire = findQuestionnaire(project, text);
      return questionnaire ? joined([questionnaire.name, words(versionTag(questionnaire))], ' ') : words(text);
    }
    case 'logs':
    case 'mapping':
      return words(describeSources(place, path, body, rival) ?? '–');
    default:
      return describeStop(project, value) ?? words(text);
  }
}

/** One side's value. Of a field with several parts, those in which it differs from `rival`, a line for each. */
export function describeValue(place: Place, field: Field, body: Body | null, rival: Body | null): Wording {
  if (!body) return { en: '(removed)', ja: '（削除済み）' };
  if (field.length === 1) return describeLeaf(place, field[0], body, rival);
  const isShown = (path: string): boolean =>
    entryFor(place, path.split('.')[0]) !== undefined &&
    !isEmpty(valueAt(body, path)) &&
    valueAt(body, path) !== false &&
    canonical(valueAt(body, path)) !== canonical(valueAt(rival, path));
  const paths = (field.length > 0 ? field : Object.keys(body)).flatMap((path) =>
    path === 'answers' && isBody(body.answers) ? Object.keys(body.answers).map((id) => `answers.${id}`) : path,
  );
  const lines = paths
    .filter((path) => path.startsWith('answers.') || isShown(path))
    .map((path) => joined([nameOf(place, path, [body]), describeLeaf(place, path, body, rival)], ': '));
  return lines.length > 0 ? joined(lines, '\n') : NOTHING;
}
