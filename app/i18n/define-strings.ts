import { useMemo } from 'react';
import { TERMS } from '../../electron/contract/terms.ts';
import { translator, words, type Translate, type Wording } from '../../electron/contract/wording.ts';
import { useLanguage } from './language.ts';

type Values = Record<string, string | number>;
type Strings<Key extends string> = Record<Key, Wording | [english: string, japanese: string]>;

/** Also takes a wording by its key, and fills in its `{{values}}`. */
type TranslateKeys<Key extends string> = ((key: Key | keyof typeof TERMS, values?: Values) => string) & Translate;

export type KeyOf<Of> = Of extends { wordings: ReadonlyMap<infer Key, Wording> } ? Key : never;

type Hook<Key extends string> = (() => TranslateKeys<Key>) & {
  wordings: ReadonlyMap<Key | keyof typeof TERMS, Wording>;
};

/**
 * Gives the hook for a folder's wordings, which adds them to those of `parent`. Where `values.count` is 1, `key_one` is
 * used if there is one.
 */
export function defineStrings<Key extends string, Inherited extends string = never>(
  strings: Strings<Key>,
  parent?: { wordings: ReadonlyMap<Inherited, Wording> },
): Hook<Key | Inherited> {
  const own = Object.entries<Strings<Key>[Key]>(strings);
  const wordings = new Map<string, Wording>(parent?.wordings ?? Object.entries(TERMS));
  for (const [key, text] of own) wordings.set(key, 'en' in text ? text : words(text[0], text[1]));

  function useStrings(): TranslateKeys<Key | Inherited> {
    const { language } = useLanguage();
    return useMemo(() => {
      const say = translator(language);
      return (text: string | Wording, values: Values | string = {}) => {
        if (typeof text !== 'string') return say(text);
        if (typeof values === 'string') return say(text, values);
        const wording = (values.count === 1 ? wordings.get(`${text}_one`) : undefined) ?? wordings.get(text);
        return say(wording ?? words(text)).replace(/\{\{(\w+)\}\}/g, (_, name: string) => `${values[name] ?? ''}`);
      };
    }, [language]);
  }
  return Object.assign(useStrings, { wordings: wordings as Map<Key | Inherited, Wording> });
}

/** For a component that has no wordings of its own. */
export const useWording = defineStrings({});
