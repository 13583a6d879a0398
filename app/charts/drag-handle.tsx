import { useState, type PointerEvent, type ReactNode } from 'react';
import { COLORS } from '../theme/colors.ts';
import { pixelIn } from './plot-gestures.ts';
import type { Position, Scales } from './types.ts';

interface DragHandleProps extends Position {
  scales: Scales;
  label: string;
  /** Which way it may move. */
  axis?: 'x' | 'y' | 'both';
  /** When the pointer lets go, and after each arrow key. */
  onCommit: (position: Position) => void;
}

const ARROWS: Partial<Record<string, Position>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** A grip at a data position, for use inside a plot's render prop. */
export function DragHandle(props: DragHandleProps): ReactNode {
  const { scales, x, y, label, axis = 'both', onCommit } = props;
  const [dragged, setDragged] = useState<Position | null>(null);
  const { left, top, width, height } = scales.area;
  const centre = { x: scales.x(dragged?.x ?? x), y: scales.y(dragged?.y ?? y) };
  if (!Number.isFinite(centre.x + centre.y)) return null;

  const positionAt = (pixel: Position): Position => {
    const to = scales.toData({
      x: Math.min(Math.max(pixel.x, left), left + width),
      y: Math.min(Math.max(pixel.y, top), top + height),
    });
    return { x: axis === 'y' ? x : to.x, y: axis === 'x' ? y : to.y };
  };
  const follow = (event: PointerEvent<SVGGElement>): void => {
    const svg = event.currentTarget.ownerSVGElement;
    if (!svg || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    setDragged(positionAt(pixelIn(svg, event)));
  };

  return (
    <g
      role="button"
      tabIndex={0}
      aria-label={label}
      data-unsaved
      cursor={{ x: 'ew-resize', y: 'ns-resize', both: 'move' }[axis]}
      transform={`translate(${centre.x},${centre.y})`}
      onPointerDown={(event) => {
        event.stopPropagation();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={follow}
      onLostPointerCapture={() => {
        if (dragged) onCommit(dragged);
        setDragged(null);
      }}
      onKeyDown={(event) => {
        const arrow = ARROWS[event.key];
        if (!arrow) return;
        event.preventDefault();
        const step = event.shiftKey ? 10 : 2;
        onCommit(positionAt({ x: centre.x + arrow.x * step, y: centre.y + arrow.y * step }));
      }}
    >
      <title>{label}</title>
      <circle r={11} fill={COLORS.accent} fillOpacity={0.15} />
      <circle r={5} fill={COLORS.surface} stroke={COLORS.accent} strokeWidth={2} />
    </g>
  );
}
