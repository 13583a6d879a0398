import { createInstance } from 'i18next';
import { useCallback, useSyncExternalStore } from 'react';
import type { Language, Wording } from '../../electron/contract/wording.ts';

export type LanguageChoice = Language | 'system';

const STORAGE_KEY = 'track-debrief-language';
const inWindow = typeof document !== 'undefined';

function rememberedChoice(): LanguageChoice {
  const stored = inWindow ? localStorage.getItem(STORAGE_KEY) : null;
  return stored === 'en' || stored === 'ja' ? stored : 'system';
}

let choice = rememberedChoice();

function currentLanguage(): Language {
  if (choice !== 'system') return choice;
  return inWindow && navigator.language.startsWith('ja') ? 'ja' : 'en';
}

export const i18n = createInstance();
void i18n.init({
  lng: currentLanguage(),
  fallbackLng: 'en',
  resources: {},
  initAsync: false,
  keySeparator: false,
  nsSeparator: false,
  interpolation: { escapeValue: false }, // React escapes
});

function setChoice(next: LanguageChoice): void {
  choice = next;
  localStorage.setItem(STORAGE_KEY, next);
  void i18n.changeLanguage(currentLanguage());
}

function subscribe(listener: () => void): () => void {
  i18n.on('languageChanged', listener);
  return () => i18n.off('languageChanged', listener);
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

/** Gives the function that turns a message from the service into text. */
export function useWording(): (wording: Wording) => string {
  const { language } = useLanguage();
  return useCallback((wording) => wording[language], [language]);
}
