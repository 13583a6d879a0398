import { useEffect, useEffectEvent, useRef, type DOMAttributes, type RefObject } from 'react';
import { zoomedBox } from './scales.ts';
import type { Box, Position, Scales } from './types.ts';

const CLICK_SLOP_PX = 4;
const ZOOM_PER_WHEEL_PIXEL = 0.002;

export interface Drag {
  from: Position;
  to: Position;
  /** As they were when the drag began. */
  scales: Scales;
  shiftKey: boolean;
  done: boolean;
}

interface Gestures {
  scales: Scales;
  onHover: (pixel: Position | null) => void;
  onClick: (pixel: Position) => void;
  onDrag: (drag: Drag) => void;
  /** Takes the rectangle of pixels that should fill the area. Without it, the wheel scrolls the page. */
  onZoom?: (view: Box) => void;
}

export function contains({ left, top, width, height }: Box, { x, y }: Position): boolean {
  return x >= left - 0.5 && x <= left + width + 0.5 && y >= top - 0.5 && y <= top + height + 0.5;
}

export function pixelIn(element: Element, event: { clientX: number; clientY: number }): Position {
  const { left, top } = element.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

export function pannedBox({ from, to, scales: { area } }: Drag): Box {
  return { ...area, left: area.left + from.x - to.x, top: area.top + from.y - to.y };
}

/** Tells hovering, clicking, dragging and the wheel apart. Spread the result on the element that holds the layers. */
export function usePlotGestures({
  scales,
  onHover,
  onClick,
  onDrag,
  onZoom,
}: Gestures): DOMAttributes<HTMLDivElement> & { ref: RefObject<HTMLDivElement | null> } {
  const ref = useRef<HTMLDivElement>(null);
  const press = useRef<(Pick<Drag, 'from' | 'scales' | 'shiftKey'> & { moved: boolean }) | null>(null);

  const zoom = useEffectEvent((event: WheelEvent, element: Element) => {
    const pixel = pixelIn(element, event);
    if (!onZoom || !contains(scales.area, pixel)) return;
    event.preventDefault();
    onZoom(zoomedBox(scales.area, Math.exp(event.deltaY * ZOOM_PER_WHEEL_PIXEL), pixel));
  });
  useEffect(() => {
    const element = ref.current;
    if (!element) return;
    const listener = (event: WheelEvent): void => zoom(event, element);
    element.addEventListener('wheel', listener, { passive: false }); // React's own is passive
    return () => element.removeEventListener('wheel', listener);
  }, []);

  return {
    ref,
    onPointerDown(event) {
      const from = pixelIn(event.currentTarget, event);
      if (event.button !== 0 || !contains(scales.area, from)) return;
      press.current = { from, scales, shiftKey: event.shiftKey, moved: false };
    },
    onPointerMove(event) {
      const to = pixelIn(event.currentTarget, event);
      onHover(contains(scales.area, to) ? to : null);
      if (event.buttons === 0) press.current = null;
      const held = press.current;
      if (!held || (!held.moved && Math.hypot(to.x - held.from.x, to.y - held.from.y) < CLICK_SLOP_PX)) return;
      held.moved = true;
      event.currentTarget.setPointerCapture(event.pointerId);
      onDrag({ ...held, to, done: false });
    },
    onPointerUp(event) {
      const held = press.current;
      press.current = null;
      if (held?.moved) onDrag({ ...held, to: pixelIn(event.currentTarget, event), done: true });
      else if (held) onClick(held.from);
    },
    onPointerLeave: () => onHover(null),
  };
}
