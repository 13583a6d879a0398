import type { ComponentProps, ReactNode } from 'react';
import { HALO, Plot, type Scales } from '../charts/index.ts';
import { COLORS } from '../theme/index.ts';
import { useStrings } from './strings.ts';

/** A rectangle on the ground, by its centre. In m, and rad to the left. */
interface Footprint {
  x: number;
  y: number;
  length: number;
  width: number;
  heading?: number;
}

interface PlanViewProps extends Partial<Omit<ComponentProps<typeof Plot>, 'title' | 'series'>> {
  title: string;
  series: ComponentProps<typeof Plot>['series'];
  cars?: readonly (Footprint & { color: string })[];
  /** Things that stand still. */
  boxes?: readonly (Footprint & { label?: string })[];
}

type Outline = readonly (readonly [along: number, across: number])[];

/** Outlines in shares of the length and the width. */
const BOX: Outline = [
  [0.5, 0.5],
  [0.5, -0.5],
  [-0.5, -0.5],
  [-0.5, 0.5],
];
const BODY: Outline = [
  [0.5, 0.3],
  [0.5, -0.3],
  [0.4, -0.5],
  [-0.5, -0.5],
  [-0.5, 0.5],
  [0.4, 0.5],
];
const WINDSCREEN: Outline = [
  [0.24, 0.38],
  [0.24, -0.38],
  [0.08, -0.32],
  [0.08, 0.32],
];

/** Each corner goes through the scales, so a shape stays true to the axes where they are not equal. */
function corners(outline: Outline, { x, y, length, width, heading = 0 }: Footprint, scales: Scales): string {
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  return outline
    .map(([along, across]) => [along * length, across * width])
    .map(([ahead, left]) => `${scales.x(x + ahead * cos - left * sin)},${scales.y(y + ahead * sin + left * cos)}`)
    .join(' ');
}

/** The ground from above, with x along the road and y to the left. Other props are the plot's. */
export function PlanView({ cars = [], boxes = [], children, ...plot }: PlanViewProps): ReactNode {
  const t = useStrings();
  return (
    <Plot zoomable x={{ label: t('along'), unit: 'm' }} y={{ label: t('across'), unit: 'm' }} {...plot}>
      {(scales) => (
        <>
          {boxes.map((box, index) => (
            <g key={index}>
              <polygon points={corners(BOX, box, scales)} fill={COLORS.muted} fillOpacity={0.4} stroke={COLORS.ink} />
              <text
                {...HALO}
                x={scales.x(box.x + box.length / 2) + 5}
                y={scales.y(box.y)}
                dominantBaseline="middle"
                fontSize={11}
                fill={COLORS.ink}
              >
                {box.label}
              </text>
            </g>
          ))}
          {cars.map((car, index) => (
            <g key={index} data-car>
              <polygon points={corners(BODY, car, scales)} fill={car.color} fillOpacity={0.55} stroke={car.color} />
              <polygon points={corners(WINDSCREEN, car, scales)} fill={COLORS.surface} fillOpacity={0.8} />
            </g>
          ))}
          {children?.(scales)}
        </>
      )}
    </Plot>
  );
}
