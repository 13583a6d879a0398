import { useState, type ReactNode } from 'react';
import { Picker } from '../../components/index.ts';
import { useCall } from '../../data/index.ts';
import { useShell } from '../../shell/index.ts';
import type { Study } from '../study.ts';
import { CarEditor } from './car-editor.tsx';
import { useStrings } from './strings.ts';

interface Car {
  runId?: string;
  follower?: number;
}

/** Shows the selected stop's car, until another run or car is picked. */
export function EditorView({ study }: { study: Study }): ReactNode {
  const t = useStrings();
  const { focus } = useShell();
  const runs = useCall('runs.list', {}).data;
  const [car, setCar] = useState<Car>({ runId: focus.runId });
  const [followedId, setFollowedId] = useState<string>();
  const selected = study.review.events.find((event) => event.id === study.selectedId);
  if (selected && selected.id !== followedId) {
    setFollowedId(selected.id);
    setCar({ runId: selected.runId, follower: selected.follower });
  }

  const run = runs?.find(({ id }) => id === car.runId) ?? runs?.at(0);
  if (!runs || !run) return null;
  const followers = run.mapping.cars.map(({ follower }) => follower);
  const follower = followers.find((one) => one === car.follower) ?? followers[0];
  const pickers = (
    <>
      <Picker
        label={t('run')}
        searchable
        limit={500}
        options={runs}
        value={run.id}
        onChange={(runId) => setCar({ runId })}
      />
      {followers.length > 1 && (
        <Picker
          aria-label={t('car')}
          options={followers.map(String)}
          labelOf={(one) => t('carNumber', { follower: one })}
          value={String(follower)}
          onChange={(value) => setCar({ runId: run.id, follower: Number(value) })}
        />
      )}
    </>
  );
  return <CarEditor study={study} runId={run.id} follower={follower} pickers={pickers} />;
}
