import type { steeringCalls } from '../../contract/steering.ts';
import type { Handlers } from '../handler.ts';

export const steeringHandlers: Handlers<typeof steeringCalls> = {};
