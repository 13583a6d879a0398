import { useState, type ReactNode } from 'react';
import type { BrakeEvent, BrakingSettings } from '../../electron/contract/brake-event.ts';
import { judgmentPlane } from '../../electron/contract/braking-figures.ts';
import { Plot } from '../charts/index.ts';
import { Toggle } from '../components/index.ts';
import { useStrings } from './strings.ts';

interface JudgmentPlaneProps {
  events: BrakeEvent[];
  settings: BrakingSettings;
  selected: string | undefined;
  onSelect: (id: string) => void;
}

export function JudgmentPlane({ events, settings, selected, onSelect }: JudgmentPlaneProps): ReactNode {
  const t = useStrings();
  const [logGap, setLogGap] = useState(false);
  const [levelled, setLevelled] = useState(false);
  return (
    <Plot
      {...judgmentPlane(t, { events, settings }, { logGap, levelled })}
      selected={selected}
      onPointClick={onSelect}
      zoomable
      actions={
        <>
          <Toggle
            label="φ"
            aria-label={t('phiAxis')}
            title={t('phiAxis')}
            mr={4}
            checked={levelled}
            onChange={setLevelled}
          />
          <Toggle label={t('logGap')} checked={logGap} onChange={setLogGap} />
        </>
      }
    />
  );
}
