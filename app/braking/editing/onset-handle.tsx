import type { ReactNode } from 'react';
import { DragHandle, type Scales } from '../../charts/index.ts';
import { useStrings } from './strings.ts';

export function OnsetHandle({
  scales,
  x,
  onMove,
}: {
  scales: Scales;
  x: number;
  onMove: (x: number) => void;
}): ReactNode {
  const t = useStrings();
  const [bottom, top] = scales.yDomain;
  if (x < Math.min(...scales.xDomain) || x > Math.max(...scales.xDomain)) return null;
  return (
    <DragHandle
      scales={scales}
      x={x}
      y={(bottom + top) / 2}
      axis="x"
      label={t('move')}
      onCommit={(to) => Math.abs(scales.x(to.x) - scales.x(x)) > 0.5 && onMove(to.x)}
    />
  );
}
