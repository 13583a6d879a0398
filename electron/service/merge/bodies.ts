export type Body = Record<string, unknown>;

/** The paths, such as `onset.trigger`, that only make sense together. With none, the whole record. */
export type Field = readonly string[];
export const WHOLE: Field = [];

export const isBody = (value: unknown): value is Body =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isEmpty = (value: unknown): boolean => value === undefined || value === null || value === '';

/** The same text for the same content, whatever the order of its keys and however "nothing" is spelled. */
export function canonical(value: unknown): string {
  if (isEmpty(value)) return 'null';
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  if (!isBody(value)) return JSON.stringify(value);
  const keys = Object.keys(value).filter((key) => !isEmpty(value[key]));
  return `{${keys
    .sort()
    .map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`)
    .join()}}`;
}

export function valueAt(body: unknown, path: string): unknown {
  return path
    .split('.')
    .reduce((value, key) => (isBody(value) && Object.hasOwn(value, key) ? value[key] : undefined), body);
}

export function contentOf(body: Body | null, field: Field): string {
  return canonical(field.length === 0 ? body : field.map((path) => valueAt(body, path)));
}

export function withValue(body: Body, path: string, value: unknown): Body {
  const [key, ...rest] = path.split('.');
  const inner = body[key];
  const next = rest.length === 0 ? value : withValue(isBody(inner) ? inner : {}, rest.join('.'), value);
  return Object.fromEntries(Object.entries({ ...body, [key]: next }).filter(([, kept]) => kept !== undefined));
}

/** `body`, with the field as `source` has it. */
export function withField(body: Body | null, field: Field, source: Body | null): Body | null {
  if (field.length === 0 || !body) return source;
  return field.reduce((result, path) => withValue(result, path, valueAt(source, path)), body);
}
