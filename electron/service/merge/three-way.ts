import type { StoredRevision } from '../../store/history.ts';
import { canonical, contentOf, WHOLE, withField, type Body, type Field } from './bodies.ts';
import { bodyOf, type Lineage } from './lineage.ts';
import { ruleFor, type Rule } from './rules.ts';

export interface Comparison {
  /** Ours, with every change of theirs that is safe to take. */
  merged: Body | null;
  disputed: Field[];
}

/** With the defaults of fields that were added after it was saved. */
export function filledBody(revision: StoredRevision): Body | null {
  const body = bodyOf(revision);
  return body && { ...body, ...ruleFor(revision)?.kind.schema.safeParse(body).data };
}

export function tidied(rule: Rule | undefined, body: Body | null, sides: (Body | null)[]): Body | null {
  const present = sides.filter((side) => side !== null);
  return body && rule?.tidy ? rule.tidy(body, present) : body;
}

/** What a record that two laptops each began is taken to have been before either did. */
function commonBeginning(rule: Rule, lineage: Lineage, sides: StoredRevision[]): Body {
  const blank = rule.blank ?? {};
  if (!rule.beginsFilledIn) return blank;
  const roots = sides.flatMap((side) => [...lineage.ancestry(side)].filter(({ parent }) => parent === null));
  const bodies = roots.map(filledBody).filter((body) => body !== null);
  return rule
    .fields(bodies)
    .filter((field) => new Set(bodies.map((body) => contentOf(body, field))).size === 1)
    .reduce((body: Body, field) => withField(body, field, bodies[0]) ?? body, blank);
}

/** Compares two bodies with those that both came from. Where they share none, `beginning` stands in for one. */
export function compareBodies(
  rule: Rule | undefined,
  [ours, theirs]: (Body | null)[],
  ancestors: (Body | null)[],
  beginning?: (rule: Rule) => Body,
): Comparison {
  function merge(fields: Field[], bases: (Body | null)[]): Comparison {
    const result: Comparison = { merged: ours, disputed: [] };
    for (const field of fields) {
      const isUnchanged = (side: Body | null): boolean =>
        bases.every((base) => contentOf(base, field) === contentOf(side, field));
      if (contentOf(ours, field) === contentOf(theirs, field) || isUnchanged(theirs)) continue;
      if (isUnchanged(ours)) result.merged = withField(result.merged, field, theirs);
      else result.disputed.push(field);
    }
    return result;
  }

  const asWhole = merge([WHOLE], ancestors.length > 0 ? ancestors : [null]);
  if (asWhole.disputed.length === 0 || !rule || !ours || !theirs) return asWhole;

  const bases = ancestors.length > 0 ? ancestors.map((body) => body ?? rule.blank ?? {}) : [beginning?.(rule) ?? {}];
  const { merged, disputed } = merge(rule.fields([ours, theirs, ...bases]), bases);
  const differentThings = disputed.flat().some((path) => path === rule.identity);
  if (differentThings || !rule.kind.schema.safeParse(merged).success) return asWhole;
  return { merged: tidied(rule, merged, [ours, theirs]), disputed };
}

/** Compares two revisions of a record with what they both came from. */
export function compare(lineage: Lineage, here: StoredRevision, other: StoredRevision): Comparison {
  const ancestors = lineage.commonAncestors(here, other).map(filledBody);
  const beginning = (rule: Rule): Body => commonBeginning(rule, lineage, [here, other]);
  return compareBodies(ruleFor(lineage.key), [here, other].map(filledBody), ancestors, beginning);
}

function joinTwoTips(lineage: Lineage, head: StoredRevision): StoredRevision | undefined {
  const tips = [head, ...lineage.tips().filter((tip) => tip !== head)];
  for (const [index, one] of tips.entries()) {
    for (const other of tips.slice(index + 1)) {
      const { merged, disputed } = compare(lineage, one, other);
      if (disputed.length > 0) continue;
      const joined = lineage.append(merged, one, other);
      return one === head ? joined : head;
    }
  }
  return undefined;
}

/** A revision after `tip` with this body, unless it has that already. */
export function amend(lineage: Lineage, tip: StoredRevision, body: Body | null): StoredRevision {
  return canonical(body) === canonical(filledBody(tip)) ? tip : lineage.append(body, tip);
}

/**
 * Joins every two tips that do not conflict, and returns the new head. A tip that does conflict stays unjoined, which
 * is all that a stored conflict is; the head still takes whatever else that tip changed.
 */
export function settle(lineage: Lineage, start: StoredRevision): StoredRevision {
  let head = start;
  for (let next = joinTwoTips(lineage, head); next; next = joinTwoTips(lineage, head)) head = next;
  const rivals = lineage.tips().filter((tip) => tip !== head);
  return rivals.reduce((tip, rival) => amend(lineage, tip, compare(lineage, tip, rival).merged), head);
}
