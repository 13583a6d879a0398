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

/** The page says here whether it has anything unsaved. */
export const UNSAVED_CHANNEL = 'unsaved';

/** Main sends this before it closes the window, and the page answers whether it may. */
export const CLOSING_CHANNEL = 'closing';
