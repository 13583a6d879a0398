// Every way of leaving a project waits here for what has been typed: closing, switching, and the end of a session.
import { bridge } from '../bridge/index.ts';

/** Holds changes of its own back for a while, and answers for those that fail. */
interface Keeper {
  isBusy(): boolean;
  /** Sends all that it holds, before it returns. */
  settled(): Promise<void>;
}

const LOOK_AGAIN_MS = 10;

const keepers = new Set<Keeper>();
/** The requests that are changing the project. */
const saves = new Set<string>();
let failures = 0;
/** The focused field has been typed in, and may save only when it is left. */
let isTyping = false;
let told = false;

function tellHost(): void {
  const isUnsaved = isTyping || saves.size > 0 || [...keepers].some((keeper) => keeper.isBusy());
  if (isUnsaved !== told) bridge.setUnsaved((told = isUnsaved));
}

export function addKeeper(keeper: Keeper, subscribe: (listener: () => void) => unknown): void {
  keepers.add(keeper);
  subscribe(tellHost);
}

export function beginSave(requestId: string): void {
  saves.add(requestId);
  tellHost();
}

export function endSave(requestId: string, hasFailed = false): void {
  if (saves.delete(requestId) && hasFailed) failures++;
  tellHost();
}

/** False where something could not be saved and is not kept either. The user has then been told why. */
export async function finishSaving(): Promise<boolean> {
  if (isTyping && document.activeElement instanceof HTMLElement) document.activeElement.blur();
  const failuresBefore = failures;
  do {
    await Promise.all([...keepers].map((keeper) => keeper.settled()));
    // One save may lead to the next.
    await new Promise((resolve) => setTimeout(resolve, LOOK_AGAIN_MS));
  } while (saves.size > 0);
  return failures === failuresBefore;
}

function setTyping(typing: boolean): void {
  isTyping = typing;
  tellHost();
}
window.addEventListener('input', ({ target }) => setTyping(target === document.activeElement));
window.addEventListener('focusout', () => setTyping(false));
// A browser waits for nothing here, but sends what is already on its way.
window.addEventListener('beforeunload', () => void finishSaving());
bridge.onClosing(finishSaving);
