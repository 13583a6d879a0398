import type { Bridge } from '../contract/bridge.ts';

/** The bridge's methods that the main process answers, each on the channel of its name. */
export type PageCall = Exclude<keyof Bridge, 'host' | 'subscribe' | 'setUnsaved' | 'onClosing'>;

export const EVENT_CHANNEL = 'event';

/** The page says here whether it has anything unsaved. */
export const UNSAVED_CHANNEL = 'unsaved';

/** Main sends this before it closes the window, and the page answers whether it may. */
export const CLOSING_CHANNEL = 'closing';
