import type { Shape } from './figure.ts';

/** Corners in radii, sized so that the shapes look equally heavy. */
const CORNERS: Record<Exclude<Shape, 'circle'>, string> = {
  square: '-.9,-.9 .9,-.9 .9,.9 -.9,.9',
  diamond: '0,-1.25 1.25,0 0,1.25 -1.25,0',
  'triangle-up': '0,-1.3 1.25,.9 -1.25,.9',
  'triangle-down': '0,1.3 -1.25,-.9 1.25,-.9',
  cross: '0,-.35 .75,-1.1 1.1,-.75 .35,0 1.1,.75 .75,1.1 0,.35 -.75,1.1 -1.1,.75 -.35,0 -1.1,-.75 -.75,-1.1',
  burst:
    '0,-1.3 .29,-.69 .92,-.92 .69,-.29 1.3,0 .69,.29 .92,.92 .29,.69 0,1.3 -.29,.69 -.92,.92 -.69,.29 -1.3,0 -.69,-.29 -.92,-.92 -.29,-.69',
};

const POLYGONS = new Map(
  Object.entries(CORNERS).map(([shape, corners]) => [
    shape,
    corners.split(' ').map((corner) => corner.split(',').map(Number)),
  ]),
);

export function markerPath(shape: Shape, x: number, y: number, radius: number): string {
  const at = (dx: number, dy: number): string => `${(x + dx * radius).toFixed(1)},${(y + dy * radius).toFixed(1)}`;
  const polygon = POLYGONS.get(shape);
  if (polygon) return `M${polygon.map(([dx, dy]) => at(dx, dy)).join('L')}Z`;
  const arc = `a${radius},${radius} 0 1 1`;
  return `M${at(-1, 0)}${arc} ${2 * radius},0${arc} ${-2 * radius},0Z`;
}

export function dashOf(dashed: boolean | 'dotted' | undefined): string | undefined {
  if (dashed === 'dotted') return '1.5 3';
  return dashed ? '5 3' : undefined;
}
