import type { followingCalls } from '../../contract/following.ts';
import type { Handlers } from '../handler.ts';

export const followingHandlers: Handlers<typeof followingCalls> = {};
