import { COLORS } from '../theme/colors.ts';

export const AXIS_STYLE = {
  stroke: 'var(--border)',
  tick: { fill: COLORS.muted, fontSize: 11 },
  tickSize: 4,
  interval: 0,
} as const;

export const TITLE_STYLE = { fill: COLORS.muted, fontSize: 11.5, textAnchor: 'middle' } as const;

/** Keeps a label legible where it lies over lines or fills. */
export const HALO = { stroke: COLORS.surface, strokeWidth: 3, strokeLinejoin: 'round', paintOrder: 'stroke' } as const;

/** An estimate for 11 px type, in which Japanese characters and the widest letters are square. */
export function textWidth(text: string): number {
  return [...text].reduce((sum, character) => sum + (character >= '⺀' || 'MWmw'.includes(character) ? 11 : 6.3), 0);
}

export function shortened(text: string, pixels: number): string {
  if (textWidth(text) <= pixels) return text;
  const kept = [...text];
  while (kept.length > 1 && textWidth(`${kept.join('')}…`) > pixels) kept.pop();
  return `${kept.join('')}…`;
}
