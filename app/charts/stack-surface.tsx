import { useContext, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { pannedBox, usePlotGestures, type Drag } from './plot-gestures.ts';
import { domainsOf } from './scales.ts';
import { CursorContext, withCursorAt, type Cursors } from './stack-cursors.ts';
import { useStrings } from './strings.ts';
import type { Box, Range, Scales } from './types.ts';
import { viewForKey } from './view-keys.ts';

interface StackSurfaceProps {
  /** Only x has meaning; the area spans every panel. */
  scales: Scales;
  onHover: (x: number | null) => void;
  onClick?: (x: number) => void;
  onMeasure?: (cursors: Cursors) => void;
  onView?: (range: Range | null) => void;
  children: ReactNode;
}

const GRAB_PX = 6;
const KEY_STEP_PX = 4;

/** The pointer and the keyboard over a stack of panels. */
export function StackSurface({ scales, onHover, onClick, onMeasure, onView, children }: StackSurfaceProps): ReactNode {
  const t = useStrings();
  const { at, a, b } = useContext(CursorContext);
  const [selection, setSelection] = useState<{ left: number; width: number } | null>(null);
  const grabbed = useRef<'a' | 'b' | 'view' | null>(null);
  const { area } = scales;

  const dataAt = (pixel: number): number =>
    scales.toData({ x: Math.min(Math.max(pixel, area.left), area.left + area.width), y: 0 }).x;
  const show = (box: Box, through = scales): void => {
    const domains = domainsOf(through, box);
    if (domains) onView?.(domains.x);
  };
  const pick = (x: number): void => {
    onMeasure?.(withCursorAt({ a, b }, x));
    onClick?.(x);
  };

  function follow(drag: Drag): void {
    const isNear = (x: number | null): boolean => x !== null && Math.abs(scales.x(x) - drag.from.x) < GRAB_PX;
    grabbed.current ??= isNear(a) ? 'a' : isNear(b) ? 'b' : 'view';
    if (grabbed.current !== 'view') onMeasure?.({ a, b, [grabbed.current]: dataAt(drag.to.x) });
    else if (!drag.shiftKey) show(pannedBox(drag), drag.scales);
    else if (onView) {
      const span = { left: Math.min(drag.from.x, drag.to.x), width: Math.abs(drag.to.x - drag.from.x) };
      setSelection(drag.done ? null : span);
      if (drag.done) show({ ...area, ...span });
    }
    if (drag.done) grabbed.current = null;
  }

  function onKeyDown(event: KeyboardEvent): void {
    const view = onView && viewForKey(event, area);
    if (view) return view === 'whole' ? onView(null) : show(view);
    if (event.target !== event.currentTarget) return;
    const pixel = at === null ? area.left + area.width / 2 : scales.x(at);
    if (event.key === 'ArrowLeft') onHover(dataAt(pixel - KEY_STEP_PX));
    else if (event.key === 'ArrowRight') onHover(dataAt(pixel + KEY_STEP_PX));
    else if (event.key === 'Enter') pick(dataAt(pixel));
    else return;
    event.preventDefault();
  }

  const gestures = usePlotGestures({
    scales,
    onHover: (pixel) => onHover(pixel && dataAt(pixel.x)),
    onClick: (pixel) => pick(dataAt(pixel.x)),
    onDrag: follow,
    onZoom: onView && show,
  });

  return (
    <div
      className="chart-stack"
      role="group"
      tabIndex={0}
      aria-label={onView ? `${t('cursorHelp')} ${t('zoomHelp')}` : t('cursorHelp')}
      onKeyDown={onKeyDown}
      onBlur={() => onHover(null)}
      onDoubleClick={onMeasure ? undefined : () => onView?.(null)}
      {...gestures}
    >
      <div className="chart-panel">
        {children}
        {selection && <div className="chart-selection" style={selection} />}
      </div>
    </div>
  );
}
