import type { ReactNode } from 'react';
import type { DriverPaths, PassingDriver, PassingScene } from '../../../electron/contract/passing.ts';
import { FEWEST_PASSES } from '../../../electron/contract/risk-potential.ts';
import { lineOf, type Range, type Series } from '../../charts/index.ts';
import { Warnings } from '../../components/index.ts';
import { Loaded, useCall } from '../../data/index.ts';
import { seriesColor } from '../../theme/index.ts';
import { ScenePlan } from './scene-plan.tsx';
import { useStrings } from './strings.ts';

const MARGIN = 0.3;
const DASHES = [false, true, 'dotted'] as const;

function seriesOf({ logged, band }: DriverPaths, name: string, index: number): Series[] {
  const look = { name, color: seriesColor(index) };
  const joined = (axis: 'x' | 'y'): (number | null)[] => logged.flatMap((path) => [...path[axis], null]);
  const passes = lineOf(name, joined('x'), joined('y'), { ...look, width: 0.7, opacity: 0.5, legend: !band });
  if (!band) return [passes];
  return [
    { ...look, kind: 'band', x: band.x, low: band.low, high: band.high, legend: false },
    passes,
    { ...look, kind: 'line', x: band.x, y: band.median, width: 2, dashed: DASHES[index % DASHES.length], legend: true },
  ];
}

/** From the paths to the parked car's centre: the whole road would flatten the bands. */
function acrossPaths(all: DriverPaths[], obstacleY: number): Range {
  const places = all
    .flatMap(({ logged, band }) => [...logged.flatMap(({ y }) => y), ...(band ? [...band.low, ...band.high] : [])])
    .filter((y) => y !== null);
  const end = (pick: (a: number, b: number) => number): number => places.reduce((a, b) => pick(a, b), obstacleY);
  return [end(Math.min) - MARGIN, end(Math.max) + MARGIN];
}

export function PathBands({ setUp, drivers }: { setUp: PassingScene; drivers: PassingDriver[] }): ReactNode {
  const t = useStrings();
  const driverIds = drivers.map(({ id }) => id);
  const result = useCall('passing.paths', { sceneId: setUp.id, driverIds }, { keepPrevious: true });
  return (
    <Loaded result={result}>
      {(all) => {
        const shown = drivers.flatMap(({ id, name }, index) => {
          const paths = all.find(({ driverId }) => driverId === id);
          return paths ? [{ name, band: paths.band, series: seriesOf(paths, name, index) }] : [];
        });
        const notes = shown.flatMap(({ name, band }) => {
          if (!band) return [t('bandNeeds', { name, count: FEWEST_PASSES.toDraw })];
          return band.leftRoad > 0 ? [t('bandLeftRoad', { name, left: band.leftRoad, drawn: band.drawn })] : [];
        });
        return (
          <>
            <Warnings warnings={notes} limit={1} />
            <ScenePlan
              title={t('band')}
              description={t('bandHelp')}
              scene={setUp.scene}
              yDomain={acrossPaths(all, setUp.scene.obstacle.y)}
              series={shown.flatMap(({ series }) => series)}
            />
          </>
        );
      }}
    </Loaded>
  );
}
