type KeyPress = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey' | 'isComposing'>;

/**
 * Names a key press as in `mod+shift+z`, in lower case; `mod` is Ctrl or ⌘. Shift is not named where it only chooses
 * a digit or a sign, which differs between keyboards. Null while an input method is composing.
 */
export function nameOfKey({ key, ctrlKey, metaKey, altKey, shiftKey, isComposing }: KeyPress): string | null {
  if (isComposing || key === 'Process') return null;
  const name = key === ' ' ? 'space' : key.normalize('NFKC').toLowerCase();
  const modifiers = { mod: ctrlKey || metaKey, alt: altKey, shift: shiftKey && /^[a-z]/.test(name) };
  return [...Object.entries(modifiers).flatMap(([modifier, held]) => (held ? modifier : [])), name].join('+');
}
