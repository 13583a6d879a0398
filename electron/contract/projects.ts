import { z } from 'zod';
import { command, query } from './call.ts';
import { fileRefSchema } from './files.ts';

const projectInfoSchema = z.object({ id: z.string(), name: z.string(), path: z.string(), isSample: z.boolean() });
export type ProjectInfo = z.infer<typeof projectInfoSchema>;

export const projectCalls = {
  'projects.current': query({ input: z.object({}), output: projectInfoSchema, reads: ['project'] }),
  'projects.recent': query({ input: z.object({}), output: z.array(projectInfoSchema), reads: ['project'] }),
  /** At a place the user picked, or by name in the data folder. */
  'projects.create': command({
    input: z.union([z.object({ file: fileRefSchema }), z.object({ name: z.string().trim().min(1).max(100) })]),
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
