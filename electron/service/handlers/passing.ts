import type { passingCalls } from '../../contract/passing.ts';
import type { Handlers } from '../handler.ts';

export const passingHandlers: Handlers<typeof passingCalls> = {};
