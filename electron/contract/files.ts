import * as z from 'zod';

/** Stands for a file that the user picked or dropped, or that the service wrote. The renderer never holds a path. */
export const fileRefSchema = z.object({ token: z.string().max(100), name: z.string().max(1000) });
export type FileRef = z.infer<typeof fileRefSchema>;

export const fileKindSchema = z.enum(['logs', 'folder', 'dbc', 'table', 'json', 'project']);
export type FileKind = z.infer<typeof fileKindSchema>;
