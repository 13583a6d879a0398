import path from 'node:path';
import { questionnaireRecord } from '../contract/questionnaire.ts';
import { ratingRecord } from '../contract/rating.ts';
import { runRecord } from '../contract/run.ts';
import { subjectRecord } from '../contract/subject.ts';
import type { Project } from '../store/project.ts';
import { MASK, nameMasks } from './name-mask.ts';

export interface Hide {
  /** Gives a copy of plain JSON that is fit to hand on. */
  <Value>(value: Value): Value;
  /** For text that is all a person's or a log's. Two that differ still do. */
  text: (text: string) => string;
}

/** The fields that hold what people typed or logs brought. Any other is the product's own, whatever a subject is called. */
const LABELS = new Set(['name', 'runName', 'file', 'subjectCode']);
const SENTENCES = new Set([
  ...['condition', 'vehicle', 'notes', 'comment', 'tyre'],
  ...['lineName', 'profile', 'channel', 'timeColumn'],
]);
/** Rows are grouped by these, so two that differ must not come out alike. */
const KEYS = new Set(['subjectCode', 'condition', 'channel']);
const MESSAGES = new Set(['en', 'ja']);
const QUOTATION = /"[^"]*"|“[^”]*”|「[^」]*」/g;

/** Every name that a subject has had: files keep one that was corrected or removed. */
function namesIn({ records }: Project): string[] {
  const subjects = records.history(subjectRecord).flatMap(({ body }) => body ?? []);
  // "S01" typed as the name too is no name.
  const all = new Set(
    subjects.flatMap(({ name, code }) => (name === code && /\d/.test(code) ? [] : name.trim() || [])),
  );
  const isHalfTyped = (name: string): boolean =>
    [...name].length === 1 && [...all].some((other) => other !== name && other.startsWith(name));
  return [...all].filter((name) => !isHalfTyped(name));
}

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}

/** What a message can hold of people's text, without marks around it. */
function quotable(project: Project): { labels: string[]; sentences: string[] } {
  const { records, logs } = project;
  const runs = records.history(runRecord).flatMap(({ body }) => body ?? []);
  return {
    labels: [
      path.parse(project.file).name,
      ...runs.flatMap((run) => [run.name, ...run.logs.flatMap(({ hash }) => logs.find(hash)?.info.name ?? [])]),
      ...logs.dbcs().map(({ name }) => name),
    ],
    sentences: stringsIn([
      runs.map(({ condition, mapping }) => [
        condition,
        mapping.cars.map(({ roles }) => Object.values(roles).map(({ channel }) => channel)),
      ]),
      records.list(ratingRecord).map(({ condition, comment, answers }) => [condition, comment, answers]),
      records.list(questionnaireRecord),
    ]),
  };
}

/** Never in the middle of a Latin word: the run "Li" is not in "Line". */
function asPattern(text: string): string {
  const literal = text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return `${/^[a-z]/i.test(text) ? '(?<![A-Za-z])' : ''}${literal}${/[a-z]$/i.test(text) ? '(?![A-Za-z])' : ''}`;
}

/** Drops subjects' names, and masks them wherever else they were typed or logged. */
export function nameHider(project: Project, withNames: boolean): Hide {
  if (withNames) return Object.assign(<Value>(value: Value) => value, { text: (text: string) => text });
  const masks = nameMasks(namesIn(project));
  const namesakes = new Map<string, string[]>();
  function keptApart(field: string, text: string, masked: string): string {
    if (masked === text) return text;
    const alike = [...new Set([...(namesakes.get(field + masked) ?? []), text])];
    namesakes.set(field + masked, alike);
    return alike[0] === text ? masked : `${masked} (${alike.indexOf(text) + 1})`;
  }
  function hideTyped(field: string, text: string): string {
    const masked = masks[LABELS.has(field) ? 'label' : 'sentence'](text);
    return KEYS.has(field) ? keptApart(field, text, masked) : masked;
  }

  const { labels, sentences } = quotable(project);
  const codes = project.records.list(subjectRecord).map(({ code }) => code);
  const quoted = new Map(
    [
      ...sentences.map((text) => [text, masks.sentence(text)] as const),
      ...labels.map((text) => [text, masks.label(text)] as const),
      ...codes.map((code) => [code, hideTyped('subjectCode', code)] as const),
    ].filter(([text, masked]) => text !== masked),
  );
  const longestFirst = [...quoted.keys()].sort((a, b) => b.length - a.length);
  const quote = new RegExp(longestFirst.map(asPattern).join('|') || '(?!)', 'g');

  function hideField(field: string, value: unknown): unknown {
    if (field === 'subjectName') return '';
    if (typeof value !== 'string') return value;
    if (LABELS.has(field) || SENTENCES.has(field)) return hideTyped(field, value);
    if (!MESSAGES.has(field)) return value;
    return value.replace(quote, (text) => quoted.get(text) ?? MASK).replace(QUOTATION, masks.sentence);
  }
  const hide = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value, hideField)) as Value;
  return Object.assign(hide, { text: (text: string) => hideTyped('channel', text) });
}

/** The project's name, as a file that is handed on may be called after it. */
export const projectName = (project: Project, hide: Hide): string => hide({ name: path.parse(project.file).name }).name;
