import type { ReactNode } from 'react';

/** Hidden from screen readers, which get the key from `aria-keyshortcuts` and the list of keys. */
export function KeyHint({ name }: { name: string }): ReactNode {
  return <kbd className="key-hint" data-key={name} aria-hidden />;
}

/** A label, and the key that leads to its field. */
export const withKey = (label: string, key: string): ReactNode => (
  <>
    {label} <KeyHint name={key} />
  </>
);
