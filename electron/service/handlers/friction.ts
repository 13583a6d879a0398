import type { frictionCalls } from '../../contract/friction.ts';
import type { Handlers } from '../handler.ts';

export const frictionHandlers: Handlers<typeof frictionCalls> = {};
