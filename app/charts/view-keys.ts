import type { KeyboardEvent } from 'react';
import { zoomedBox } from './scales.ts';
import type { Box } from './types.ts';

const ZOOM_STEP = 1.5;
const PAN_SHARE = 0.2;

/** The view that a key asks for: + and − zoom, 0 shows the whole, and Shift with an arrow pans. */
export function viewForKey(event: KeyboardEvent, area: Box): Box | 'whole' | undefined {
  if (event.target !== event.currentTarget || event.ctrlKey || event.metaKey || event.altKey) return undefined;
  const panned = (across: number, down: number): Box | undefined =>
    event.shiftKey
      ? { ...area, left: area.left + across * area.width * PAN_SHARE, top: area.top + down * area.height * PAN_SHARE }
      : undefined;
  const views: Partial<Record<string, Box | 'whole'>> = {
    '+': zoomedBox(area, 1 / ZOOM_STEP),
    '=': zoomedBox(area, 1 / ZOOM_STEP),
    '-': zoomedBox(area, ZOOM_STEP),
    '0': 'whole',
    ArrowLeft: panned(-1, 0),
    ArrowRight: panned(1, 0),
    ArrowUp: panned(0, -1),
    ArrowDown: panned(0, 1),
  };
  if (views[event.key]) event.preventDefault();
  return views[event.key];
}
