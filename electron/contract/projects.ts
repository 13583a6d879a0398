import * as z from 'zod';
import { callsAbout } from './call.ts';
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

const { query, command } = callsAbout('project', 'file');
export const projectCalls = {
  'projects.current': query({ output: projectInfoSchema }),
  'projects.recent': query({ output: z.array(projectInfoSchema) }),
  'projects.fileState': query({
    output: z.object({ trouble: fileTroubleSchema.nullable(), warnings: z.array(fileWarningSchema) }),
  }),
  'projects.dismissWarning': command({ input: z.object({ wording: wordingSchema }), writes: ['file'] }),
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
  'projects.openSample': command({ output: projectInfoSchema, writes: [] }),
};
