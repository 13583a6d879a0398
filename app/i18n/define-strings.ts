import { useMemo } from 'react';
import { mapColumns } from '../../electron/contract/columns.ts';
import { TERMS } from '../../electron/contract/terms.ts';
import { translator, words, type Translate, type Wording } from '../../electron/contract/wording.ts';
import { useLanguage } from './language.ts';

type Values = Record<string, string | number>;
type Strings<Key extends string> = Record<Key, Wording | [english: string, japanese: string]>;

/** Also takes a wording by its key, and fills in its `{{values}}`. */
type TranslateKeys<Key extends string> = ((key: Key | keyof typeof TERMS, values?: Values) => string) & Translate;

/** For a screen that names declared columns outside their table. */
export const labelsOf = <Key extends string>(columns: Record<Key, { label: Wording }>): Record<Key, Wording> =>
  mapColumns(columns, ({ label }) => label);

export type KeyOf<Of> = Of extends { wordings: ReadonlyMap<infer Key, Wording> } ? Key : never;

interface Hook<Key extends string> {
  (): TranslateKeys<Key>;
  wordings: ReadonlyMap<Key | keyof typeof TERMS, Wording>;
  /** Gives a hook for these wordings and some more, which win where a key is the same. */
  extend: <More extends string>(strings: Strings<More>) => Hook<Key | More>;
}

/** Gives the hook for a folder's wordings. Where `values.count` is 1, `key_one` is used if there is one. */
export function defineStrings<Key extends string>(strings: Strings<Key>): Hook<Key> {
  const own = Object.entries<Strings<Key>[Key]>(strings);
  const wordings = new Map<string, Wording>(Object.entries(TERMS));
  for (const [key, text] of own) wordings.set(key, 'en' in text ? text : words(text[0], text[1]));

  function useStrings(): TranslateKeys<Key> {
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
  const extend = <More extends string>(more: Strings<More>) => defineStrings<Key | More>({ ...strings, ...more });
  return Object.assign(useStrings, { wordings: wordings as Map<Key, Wording>, extend });
}

/** For a component that has no wordings of its own. */
export const useWording = defineStrings({});
