import { IconArrowBackUp, IconArrowForwardUp } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Wording } from '../../electron/contract/wording.ts';
import { IconButton, useShortcuts } from '../components/index.ts';
import { useRemembered } from '../data/index.ts';
import { useWording } from '../i18n/index.ts';
import { useShell } from '../shell/index.ts';
import { nextStep, type Direction, type UndoStack } from './undo-stack.ts';

const LABELS: Record<Direction, Wording> = {
  undo: { en: 'Undo', ja: '元に戻す' },
  redo: { en: 'Redo', ja: 'やり直す' },
};

interface UndoButtonsProps<Place> {
  stack: UndoStack<Place>;
  /** Where the screen has other changes too, which these do not undo. */
  labels?: Record<Direction, string>;
  /** Brings what is about to change into sight. */
  show?: (place: Place, direction: Direction) => void;
}

/** With the keys, which so act only on a stack whose screen is in sight. */
export function UndoButtons<Place>({ stack, labels, show }: UndoButtonsProps<Place>): ReactNode {
  const say = useWording();
  const projectId = useShell().project.id;
  const steps = useRemembered(stack.steps, projectId);
  const travel = (direction: Direction) => (): void => void stack.travel(projectId, direction, show);
  useShortcuts({ 'mod+z': travel('undo'), 'mod+shift+z': travel('redo'), 'mod+y': travel('redo') });
  if (steps.length === 0) return null;
  return (['undo', 'redo'] as const).map((direction) => (
    <IconButton
      key={direction}
      label={labels?.[direction] ?? say(LABELS[direction])}
      icon={direction === 'undo' ? IconArrowBackUp : IconArrowForwardUp}
      disabled={!nextStep(steps, direction)}
      onClick={travel(direction)}
    />
  ));
}
