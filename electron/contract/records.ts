import * as z from 'zod';

/**
 * One kind of thing that people type. Its name and schema are part of the project format: a schema may gain fields
 * with defaults, and must go on accepting every body that it ever accepted.
 */
export interface RecordKind<Body extends object = object> {
  name: string;
  schema: z.ZodType<Body>;
}

export type WithId<Body> = Body & { id: string };

export const recordIdSchema = z.string().min(1).max(200);

export const shortTextSchema = z.string().max(200);
export const longTextSchema = z.string().max(20_000);

export function recordKind<Body extends object>(name: string, schema: z.ZodType<Body>): RecordKind<Body> {
  return { name, schema };
}

/** The kind under which every group of settings is stored, with the group as its id. */
export const SETTINGS = 'settings';

/** A group of project settings, stored as one record. Every field needs a default. */
export interface SettingsKind<Body extends object = object> {
  group: string;
  schema: z.ZodType<Body>;
}

export function settingsKind<Body extends object>(group: string, schema: z.ZodType<Body>): SettingsKind<Body> {
  return { group, schema };
}
