import * as z from 'zod';

/** A setting's default and limits, in SI units. */
export type Ranged = readonly [usual: number, least: number, most: number];

export const rangedNumber = ([, least, most]: Ranged): z.ZodNumber => z.number().min(least).max(most);

/** One table gives the schema, the defaults, and the limits that fields and flags show. */
export function rangedNumbers<Name extends string>(
  ranges: Record<Name, Ranged>,
): z.ZodObject<Record<Name, z.ZodDefault<z.ZodNumber>>> {
  const fields = Object.entries<Ranged>(ranges).map(([name, range]) => [name, rangedNumber(range).default(range[0])]);
  return z.object(Object.fromEntries(fields) as Record<Name, z.ZodDefault<z.ZodNumber>>);
}
