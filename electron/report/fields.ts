function pairsOf(value: unknown, name: string): string[] {
  if (value === undefined) return [];
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return [`${name}=${JSON.stringify(value)}`];
  return Object.entries(value).flatMap(([field, inner]) => pairsOf(inner, name ? `${name}.${field}` : field));
}

/** Every field of a stored record, unrounded and under its stored name, as `onset.trigger=-1, …`. */
export const listFields = (record: object): string => pairsOf(record, '').join(', ');
