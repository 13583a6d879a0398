import path from 'node:path';
import { runRecord } from '../../contract/run.ts';
import type { Project } from '../../store/project.ts';
import { folded, readStudy } from '../ratings/subjects.ts';

/** Gives a copy of plain JSON that is fit to hand on. */
export type Hide = <Value>(value: Value) => Value;

const MASK = '***';
/** The fields that can quote a run's or a file's name: names themselves, and messages. */
const QUOTING_FIELDS = new Set(['name', 'runName', 'en', 'ja']);

const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
const longestFirst = (texts: Iterable<string>): string[] => [...new Set(texts)].sort((a, b) => b.length - a.length);

/** Any word of a subject's name. A short Latin one must stand apart, or "Li" would be found in "line". */
function namePattern(project: Project): RegExp | null {
  const words = readStudy(project).subjects.flatMap(({ name, code }) =>
    (folded(name).match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).filter(
      (word) => word !== folded(code) && !/^(\w|\d+)$/.test(word),
    ),
  );
  const patterns = longestFirst(words).map((word) => (/^\w{2,4}$/.test(word) ? `(?<![a-z])${word}(?![a-z])` : word));
  return patterns.length > 0 ? new RegExp(patterns.join('|'), 'giu') : null;
}

/** Drops subjects' names, and masks them in the names of the project, runs and logs. Free text is not searched. */
export function nameHider(project: Project, withNames: boolean): Hide {
  if (withNames) return (value) => value;
  const pattern = namePattern(project);
  const labels = project.records
    .list(runRecord)
    .flatMap(({ name, logs }) => [name, ...logs.flatMap(({ hash }) => project.logs.find(hash)?.info.name ?? [])]);
  const masked = new Map(
    [path.parse(project.file).name, ...labels].flatMap((label) => {
      const plain = label.normalize('NFKC');
      const without = pattern ? plain.replace(pattern, MASK) : plain;
      return without === plain ? [] : [[label, without] as const];
    }),
  );
  const telling = new RegExp(longestFirst(masked.keys()).map(literal).join('|'), 'g');
  const hideField = (field: string, value: unknown): unknown => {
    if (field === 'subjectName') return '';
    if (typeof value !== 'string' || masked.size === 0 || !QUOTING_FIELDS.has(field)) return value;
    return value.replace(telling, (label) => masked.get(label) ?? MASK);
  };
  return <Value>(value: Value) => JSON.parse(JSON.stringify(value, hideField)) as Value;
}
