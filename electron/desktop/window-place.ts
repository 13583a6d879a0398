import type { Rectangle } from 'electron';
import { readFileSync, writeFileSync } from 'node:fs';
import * as z from 'zod';
import { valueOr } from '../contract/input-error.ts';

const placeSchema = z.object({
  x: z.int(),
  y: z.int(),
  width: z.int().positive(),
  height: z.int().positive(),
  maximized: z.boolean(),
});
type WindowPlace = z.infer<typeof placeSchema>;

/** Enough of the title bar to take hold of, in pixels. */
const GRIP = 50;

function canBeReached({ x, y, width }: Rectangle, area: Rectangle): boolean {
  const overlap = Math.min(x + width, area.x + area.width) - Math.max(x, area.x);
  return overlap >= GRIP && y >= area.y - GRIP / 2 && y <= area.y + area.height - GRIP;
}

/** Null at first start, and where the window was last on a monitor that is no longer there. */
export function rememberedPlace(file: string, workAreas: Rectangle[]): WindowPlace | null {
  const place = valueOr(null, () => placeSchema.parse(JSON.parse(readFileSync(file, 'utf8'))));
  return place && workAreas.some((area) => canBeReached(place, area)) ? place : null;
}

export function rememberPlace(file: string, place: WindowPlace): void {
  writeFileSync(file, JSON.stringify(place));
}
