import * as z from 'zod';

/** Why a logged sample is no measurement: a held repeat, a code for "unknown", a spike, or a dead channel's tail. */
export const faultKindSchema = z.enum(['held', 'code', 'spike', 'dead']);
export type FaultKind = z.infer<typeof faultKindSchema>;
