import { useWindowEvent } from '@mantine/hooks';
import { nameOfKey } from './key-names.ts';

const TYPING = 'input:not([type=checkbox], [type=radio]), textarea, select, [contenteditable=true], [role=menu]';
const USES_ARROWS = 'input[type=radio], [role=slider], [role=tab]';
const USES_SPACE = 'button, input, summary, [role=button]';
const USES_ENTER = 'button, a[href], summary, [role=button]';

function belongsToControl({ target, key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest(TYPING)) return true;
  if (ctrlKey || metaKey) return false;
  if (key.startsWith('Arrow')) return target.matches(USES_ARROWS);
  return (key === ' ' && target.matches(USES_SPACE)) || (key === 'Enter' && target.matches(USES_ENTER));
}

/**
 * Window-wide keys, named like `ArrowDown`, `1`, `Space` or `mod+shift+z`. They stay silent during composition, in
 * fields, under an open dialog, and where the focused control has its own use for the key.
 */
export function useShortcuts(shortcuts: Record<string, (() => void) | undefined>): void {
  useWindowEvent('keydown', (event: KeyboardEvent) => {
    if (event.defaultPrevented || belongsToControl(event) || document.querySelector('[aria-modal=true]')) return;
    const pressed = nameOfKey(event);
    const action = Object.entries(shortcuts).find(([name]) => name.toLowerCase() === pressed)?.[1];
    if (!action) return;
    event.preventDefault();
    action();
  });
}
