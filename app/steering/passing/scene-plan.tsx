import type { ComponentProps, ReactNode } from 'react';
import type { Scene } from '../../../electron/contract/risk-potential.ts';
import { DEFAULT_VEHICLE } from '../../../electron/contract/vehicle.ts';
import type { Range } from '../../charts/index.ts';
import { PlanView } from '../plan-view.tsx';
import { useStrings } from './strings.ts';

interface ScenePlanProps extends ComponentProps<typeof PlanView> {
  scene: Scene;
  xDomain?: Range;
  yDomain?: Range;
}

const VERGE = 0.3;

/** The road's edges and the parked car under any paths. The car is drawn at a typical size; the model knows only its centre. */
export function ScenePlan({ scene, xDomain, yDomain, ...plan }: ScenePlanProps): ReactNode {
  const t = useStrings();
  const { obstacle, road } = scene;
  const { length, width } = DEFAULT_VEHICLE;
  const across: Range = [
    Math.min(road.right, obstacle.y - width / 2) - VERGE,
    Math.max(road.left, obstacle.y + width / 2) + VERGE,
  ];
  return (
    <PlanView
      x={{ label: 'x', unit: 'm', domain: xDomain, include: [obstacle.x] }}
      y={{ label: t('across'), unit: 'm', domain: yDomain ?? across, digits: 2 }}
      references={[{ y: road.left }, { y: road.right }]}
      boxes={[{ x: obstacle.x, y: obstacle.y, length, width, label: t('parkedCar') }]}
      {...plan}
    />
  );
}
