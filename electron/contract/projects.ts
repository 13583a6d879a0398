import * as z from 'zod';
import { command, query } from './call.ts';
import { fileRefSchema } from './files.ts';

const projectInfoSchema = z.object({ id: z.string(), name: z.string(), path: z.string(), isSample: z.boolean() });
export type ProjectInfo = z.infer<typeof projectInfoSchema>;

/** At a place the user picked, or by name in the data folder. */
export const newProjectSchema = z.union([
  z.object({ file: fileRefSchema }),
  z.object({ name: z.string().trim().min(1).max(100) }),
]);
export type NewProject = z.infer<typeof newProjectSchema>;

export const projectCalls = {
  'projects.current': query({ input: z.object({}), output: projectInfoSchema, reads: ['project'] }),
  'projects.recent': query({ input: z.object({}), output: z.array(projectInfoSchema), reads: ['project'] }),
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
