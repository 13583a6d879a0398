import * as z from 'zod';
import { longTextSchema, recordKind, shortTextSchema } from './records.ts';

export const subjectSchema = z.object({
  code: shortTextSchema.trim().min(1),
  name: shortTextSchema.default(''),
  notes: longTextSchema.default(''),
  simulated: z.boolean().default(false),
});
export type Subject = z.infer<typeof subjectSchema>;

export const subjectRecord = recordKind('subject', subjectSchema);
