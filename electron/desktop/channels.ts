/** What the preload script may ask of the main process. */
export type PageCall =
  | 'request'
  | 'cancel'
  | 'pick-files'
  | 'accept-dropped'
  | 'pick-new-project'
  | 'save-bytes'
  | 'save-file'
  | 'save-pdf'
  | 'set-language';

export const EVENT_CHANNEL = 'event';

/** Main sends this before it closes the window; the preload script answers once the page has sent what was typed. */
export const CLOSING_CHANNEL = 'closing';
