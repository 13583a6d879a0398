import type { ratingsCalls } from '../../contract/ratings.ts';
import type { Handlers } from '../handler.ts';

export const ratingsHandlers: Handlers<typeof ratingsCalls> = {};
