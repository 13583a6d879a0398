import type { ReactNode } from 'react';
import type { PassTrace } from '../../../electron/contract/passing.ts';
import type { Scales } from '../../charts/index.ts';
import { rampColor } from '../../theme/index.ts';

type Field = NonNullable<PassTrace['field']>;

const LEVELS = 20;

export const peakOf = ({ risk }: Field): number => Math.max(...risk.map((row) => Math.max(...row)));

/** Runs of cells of one level, joined into one path a level, so that the map stays light and saves as SVG. */
function levelPaths(field: Field, scales: Scales): string[] {
  const { x, y, risk } = field;
  const peak = peakOf(field);
  const [halfLength, halfWidth] = [(x[1] - x[0]) / 2, (y[1] - y[0]) / 2];
  const paths = Array.from({ length: LEVELS }, () => '');
  risk.forEach((row, j) => {
    const levels = row.map((value) => Math.min(LEVELS - 1, Math.floor((LEVELS * value) / peak) || 0));
    const [top, bottom] = [scales.y(y[j] + halfWidth), scales.y(y[j] - halfWidth)].map((pixel) => pixel.toFixed(1));
    for (let start = 0, end = 0; start < levels.length; start = end) {
      while (levels[end] === levels[start]) end++;
      const [left, right] = [x[start] - halfLength, x[end - 1] + halfLength].map((at) => scales.x(at).toFixed(1));
      paths[levels[start]] += `M${left},${top}H${right}V${bottom}H${left}Z`;
    }
  });
  return paths;
}

export function RiskHeatMap({ field, scales }: { field: Field; scales: Scales }): ReactNode {
  return (
    <g data-heat-map shapeRendering="crispEdges">
      {levelPaths(field, scales).map((path, level) => (
        <path key={level} d={path} fill={rampColor((level + 0.5) / LEVELS)} />
      ))}
    </g>
  );
}
