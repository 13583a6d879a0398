import type { viewerCalls } from '../../contract/viewer.ts';
import type { Handlers } from '../handler.ts';

export const viewerHandlers: Handlers<typeof viewerCalls> = {};
