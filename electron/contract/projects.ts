import * as z from 'zod';
import { command, query } from './call.ts';
import { fileRefSchema } from './files.ts';
import { wordingSchema } from './wording.ts';

export const projectInfoSchema = z.object({
  id: z.string(),
  name: z.string(),
  path: z.string(),
  isSample: z.boolean(),
});
export type ProjectInfo = z.infer<typeof projectInfoSchema>;

/** At a place the user picked, or by name in the data folder. */
export const newProjectSchema = z.union([
  z.object({ file: fileRefSchema }),
  z.object({ name: z.string().trim().min(1).max(100) }),
]);
export type NewProject = z.infer<typeof newProjectSchema>;

/** Why saving has stopped. `hasFile`: some file is at the project's path, though not the one that was open. */
const fileTroubleSchema = z.object({ wording: wordingSchema, hasFile: z.boolean() });
export type FileTrouble = z.infer<typeof fileTroubleSchema>;

/** `backup` holds what the file lacks. */
const fileWarningSchema = z.object({ wording: wordingSchema, backup: fileRefSchema.nullable() });
export type FileWarning = z.infer<typeof fileWarningSchema>;

export const projectCalls = {
  'projects.current': query({ input: z.object({}), output: projectInfoSchema, reads: ['project', 'file'] }),
  'projects.recent': query({ input: z.object({}), output: z.array(projectInfoSchema), reads: ['project', 'file'] }),
  'projects.fileState': query({
    input: z.object({}),
    output: z.object({ trouble: fileTroubleSchema.nullable(), warnings: z.array(fileWarningSchema) }),
    reads: ['project', 'file'],
  }),
  'projects.dismissWarning': command({
    input: z.object({ wording: wordingSchema }),
    output: z.null(),
    writes: ['file'],
  }),
  'projects.create': command({
    input: newProjectSchema,
    output: projectInfoSchema,
    writes: [],
  }),
  'projects.open': command({
    input: z.union([z.object({ file: fileRefSchema }), z.object({ recentId: z.string() })]),
    output: projectInfoSchema,
    writes: [],
  }),
  'projects.openSample': command({ input: z.object({}), output: projectInfoSchema, writes: [] }),
};
