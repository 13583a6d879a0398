import type { ReactNode } from 'react';
import type { SceneOutline } from '../../../electron/contract/passing.ts';
import { isRoadWidth, type Scene } from '../../../electron/contract/risk-potential.ts';
import { DragHandle, type Range } from '../../charts/index.ts';
import { seriesColor } from '../../theme/index.ts';
import { ScenePlan } from './scene-plan.tsx';
import { useStrings } from './strings.ts';

interface SceneSketchProps {
  scene: Scene;
  paths: SceneOutline['paths'];
  onChange: (scene: Scene) => void;
}

const toCentimetres = (metres: number): number => Math.round(metres * 100) / 100;

function holding(values: (number | null)[], margin: number): Range {
  const known = values.filter((value) => value !== null);
  return [Math.floor(Math.min(...known) - margin), Math.ceil(Math.max(...known) + margin)];
}

/** The scene over the runs' paths, with a grip on the parked car and on each edge. */
export function SceneSketch({ scene, paths, onChange }: SceneSketchProps): ReactNode {
  const t = useStrings();
  const { obstacle, road, interval } = scene;
  const [x, y] = (['x', 'y'] as const).map((axis) => paths.flatMap((path) => [...path[axis], null]));
  const fitted = { from: obstacle.x - interval.before, to: obstacle.x + interval.after };

  function moveEdge(edge: 'left' | 'right', to: number): void {
    const moved = { ...road, [edge]: toCentimetres(to) };
    if (isRoadWidth(moved.left - moved.right)) onChange({ ...scene, road: moved });
  }

  return (
    <ScenePlan
      title={t('plan')}
      description={t('planHelp')}
      scene={scene}
      xDomain={holding([...x, fitted.from, fitted.to], 10)}
      yDomain={holding([...y, road.left, road.right, obstacle.y], 2)}
      xBands={[{ ...fitted, label: t('interval') }]}
      series={[{ kind: 'line', name: t('loggedPath'), x, y, color: seriesColor(0), width: 1, legend: true }]}
    >
      {(scales) => (
        <>
          <DragHandle
            scales={scales}
            label={t('moveCar')}
            x={obstacle.x}
            y={obstacle.y}
            onCommit={(to) =>
              onChange({ ...scene, obstacle: { ...obstacle, x: toCentimetres(to.x), y: toCentimetres(to.y) } })
            }
          />
          {(['left', 'right'] as const).map((edge) => (
            <DragHandle
              key={edge}
              scales={scales}
              label={t(edge === 'left' ? 'moveLeft' : 'moveRight')}
              axis="y"
              x={scales.xDomain[0] + 0.12 * (scales.xDomain[1] - scales.xDomain[0])}
              y={road[edge]}
              onCommit={(to) => moveEdge(edge, to.y)}
            />
          ))}
        </>
      )}
    </ScenePlan>
  );
}
