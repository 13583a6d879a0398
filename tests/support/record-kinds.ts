import { readdirSync } from 'node:fs';
import { SETTINGS } from '../../electron/contract/records.ts';

const folder = new URL('../../electron/contract/', import.meta.url);
const files = readdirSync(folder).filter((name) => /^[^.]+\.ts$/.test(name));
const exported = (await Promise.all(files.map((name) => import(new URL(name, folder).href)))).flatMap(Object.values);

/** Every record kind and settings group that the contract exports, by `KIND` or `settings/GROUP`. */
export const RECORD_KINDS = new Map(
  exported
    .filter((value) => value?.schema && (value.name ?? value.group))
    .map(({ name, group, schema }) => [name ?? `${SETTINGS}/${group}`, { name: name ?? SETTINGS, schema }]),
);
