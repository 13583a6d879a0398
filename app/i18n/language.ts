import { useSyncExternalStore } from 'react';
import type { Language } from '../../electron/contract/wording.ts';

type LanguageChoice = Language | 'system';

/** Each in its own language. */
export const LANGUAGE_NAMES: Record<Language, string> = { en: 'English', ja: '日本語' };

const STORAGE_KEY = 'track-debrief-language';
const listeners = new Set<() => void>();
const inWindow = typeof document !== 'undefined';

function rememberedChoice(): LanguageChoice {
  const stored = inWindow ? localStorage.getItem(STORAGE_KEY) : null;
  return stored === 'en' || stored === 'ja' ? stored : 'system';
}

let choice = rememberedChoice();

export function currentLanguage(): Language {
  if (choice !== 'system') return choice;
  return inWindow && navigator.language.startsWith('ja') ? 'ja' : 'en';
}

function setChoice(next: LanguageChoice): void {
  choice = next;
  localStorage.setItem(STORAGE_KEY, next);
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useLanguage(): {
  language: Language;
  choice: LanguageChoice;
  setChoice: (choice: LanguageChoice) => void;
} {
  return {
    language: useSyncExternalStore(subscribe, currentLanguage),
    choice: useSyncExternalStore(subscribe, () => choice),
    setChoice,
  };
}
