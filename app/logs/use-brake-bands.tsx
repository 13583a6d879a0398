import { NativeSelect } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { OUTCOMES } from '../../electron/contract/braking-columns.ts';
import type { RunSummary } from '../../electron/contract/runs.ts';
import { INCIDENT_HALOS, verdictLabel, verdictStyle } from '../../electron/contract/stop-marks.ts';
import { INCIDENTS } from '../../electron/contract/verdict-counts.ts';
import type { BandKey, XBand } from '../charts/index.ts';
import { useStopBand } from '../components/index.ts';
import { useCall } from '../data/index.ts';
import { useStrings } from './strings.ts';

/** A run's brake events, of one car at a time: those of a platoon's cars would cover each other. */
export function useBrakeBands(run: RunSummary): { bands: XBand[]; bandKeys: BandKey[]; carChoice: ReactNode } {
  const t = useStrings();
  const bandOf = useStopBand();
  const [chosen, setChosen] = useState<number>();
  const followers = run.mapping.cars.map((car) => car.follower);
  const shown = followers.find((follower) => follower === chosen) ?? followers[0];
  const events = (useCall('braking.review', { runIds: [run.id] }).data?.events ?? []).filter(
    ({ excluded, follower }) => !excluded && follower === shown,
  );
  const styles = new Map(events.map((event) => [verdictLabel(t, event), verdictStyle(event)]));
  const incidents = INCIDENTS.filter((incident) => events.some(({ outcome }) => outcome === incident));
  return {
    bands: events.map(bandOf),
    bandKeys: [
      ...[...styles].map(([name, style]) => ({ ...style, name })),
      ...incidents.map((incident) => ({ ...INCIDENT_HALOS[incident], name: t(OUTCOMES[incident]) })),
    ],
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
