import { app } from 'electron';
import type { Language, Wording } from '../contract/wording.ts';

let chosen: Language | undefined;

/** Native menus and dialogs follow the system until the window says which language it shows. */
export function followLanguage(language: Language): void {
  chosen = language;
}

export function say(wording: Wording): string {
  return wording[chosen ?? (app.getLocale().startsWith('ja') ? 'ja' : 'en')];
}
