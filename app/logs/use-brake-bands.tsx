import { NativeSelect } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { RunSummary } from '../../electron/contract/runs.ts';
import type { BandKey, XBand } from '../charts/index.ts';
import { useVerdictLabel, VERDICT_STYLES } from '../components/index.ts';
import { useCall } from '../data/index.ts';
import { useStrings } from './strings.ts';

/** A run's brake events, of one car at a time: those of a platoon's cars would cover each other. */
export function useBrakeBands(run: RunSummary): { bands: XBand[]; bandKeys: BandKey[]; carChoice: ReactNode } {
  const t = useStrings();
  const verdictLabel = useVerdictLabel();
  const [chosen, setChosen] = useState<number>();
  const followers = run.mapping.cars.map((car) => car.follower);
  const shown = followers.find((follower) => follower === chosen) ?? followers[0];
  const events = (useCall('braking.review', { runIds: [run.id] }).data?.events ?? []).filter(
    ({ excluded, follower }) => !excluded && follower === shown,
  );
  return {
    bands: events.map(({ time, endTime, verdict }) => ({
      ...VERDICT_STYLES[verdict],
      from: time,
      to: endTime,
      label: verdictLabel(verdict),
    })),
    bandKeys: [...new Set(events.map(({ verdict }) => verdict))].map((verdict) => ({
      ...VERDICT_STYLES[verdict],
      name: verdictLabel(verdict),
    })),
    carChoice: followers.length > 1 && (
      <NativeSelect
        aria-label={t('bandsOf')}
        size="xs"
        data={followers.map((follower) => ({ value: String(follower), label: t('brakingOfCar', { follower }) }))}
        value={String(shown)}
        onChange={(event) => setChosen(Number(event.currentTarget.value))}
      />
    ),
  };
}
