import { IconArrowBackUp, IconArrowForwardUp } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { IconButton, useShortcuts } from '../../components/index.ts';
import { useStrings } from './strings.ts';
import type { OnsetEdits } from './use-onset-edits.ts';

export function UndoButtons({ edits: { undo, redo } }: { edits: OnsetEdits }): ReactNode {
  const t = useStrings();
  useShortcuts({ 'mod+z': undo, 'mod+shift+z': redo, 'mod+y': redo });
  if (!undo && !redo) return null;
  return (
    <>
      <IconButton label={t('undo')} icon={IconArrowBackUp} disabled={!undo} onClick={() => undo?.()} />
      <IconButton label={t('redo')} icon={IconArrowForwardUp} disabled={!redo} onClick={() => redo?.()} />
    </>
  );
}
