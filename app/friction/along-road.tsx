import { useMemo, type ReactNode } from 'react';
import { alongRoad, peakPoint } from '../../electron/contract/friction-figures.ts';
import { type Stretch } from '../../electron/contract/friction-model.ts';
import { Plot } from '../charts/index.ts';
import { SelectionRing } from './selection-ring.tsx';
import { useStrings } from './strings.ts';

interface AlongRoadProps {
  stretches: Stretch[];
  slips: number[];
  chosen: Stretch;
  onPick: (metres: number) => void;
}

export function AlongRoad({ stretches, slips, chosen, onPick }: AlongRoadProps): ReactNode {
  const t = useStrings();
  const figure = useMemo(() => alongRoad(t, stretches, slips), [stretches, slips, t]);
  return (
    <Plot
      {...figure}
      zoomable
      onPointClick={(id) => onPick(Number(id))}
      onPlotClick={({ x }) => onPick(Math.max(0, x))}
    >
      {(scales) => <SelectionRing at={peakPoint(chosen)} scales={scales} />}
    </Plot>
  );
}
