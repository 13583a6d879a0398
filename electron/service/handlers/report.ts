import type { reportCalls } from '../../contract/report.ts';
import type { Handlers } from '../handler.ts';

export const reportHandlers: Handlers<typeof reportCalls> = {};
