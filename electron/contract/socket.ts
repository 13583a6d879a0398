import * as z from 'zod';
import type { Reply, ServiceEvent } from './messages.ts';

const requestId = z.string().max(100);

/** What a page sends to `debrief serve` over its WebSocket. */
export const pageMessageSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('request'), requestId, name: z.string().max(100), input: z.unknown().optional() }),
  z.object({ type: z.literal('cancel'), requestId }),
]);
export type PageMessage = z.infer<typeof pageMessageSchema>;

export type ServerMessage = ServiceEvent | { type: 'reply'; requestId: string; reply: Reply };
