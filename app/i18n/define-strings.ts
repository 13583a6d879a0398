import { useCallback } from 'react';
import { useTranslation } from 'react-i18next';
import { i18n } from './language.ts';

type Strings<Key extends string> = Record<Key, readonly [english: string, japanese: string]>;
export type Translate<Key extends string> = (key: Key, values?: Record<string, string | number>) => string;

/** Registers a folder's strings and gives their hook. Where `values.count` is 1, `key_one` is used if there is one. */
export function defineStrings<Key extends string>(
  namespace: string,
  strings: Strings<Key>,
): (() => Translate<Key>) & { namespace: string; strings: Strings<Key> } {
  for (const [key, [en, ja]] of Object.entries<Strings<Key>[Key]>(strings)) {
    i18n.addResourceBundle('en', namespace, { [key]: en });
    i18n.addResourceBundle('ja', namespace, { [key]: ja });
  }

  function useStrings(): Translate<Key> {
    const { t } = useTranslation(namespace, { i18n, useSuspense: false });
    return useCallback(
      (key: string, values = {}) =>
        t(key, { replace: values, count: typeof values.count === 'number' ? values.count : undefined }),
      [t],
    );
  }
  return Object.assign(useStrings, { namespace, strings });
}
