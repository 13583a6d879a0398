import { IconArrowAutofitWidth } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { followsACar, hasThreeCars } from '../../electron/contract/follows-a-car.ts';
import { Picker, Screen, SimulatedBadge } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { NeedsData, useShell } from '../shell/index.ts';
import { CompareView } from './compare-view.tsx';
import { RunView } from './run-view.tsx';
import { SettingsButton } from './settings-button.tsx';
import { useStrings } from './strings.ts';
import './following.css';

const TABS = ['oneRun', 'compare'] as const;

export function FollowingScreen(): ReactNode {
  const t = useStrings();
  const { focus } = useShell();
  const all = useCall('runs.list', {});
  const [tab, setTab] = useState<(typeof TABS)[number]>('oneRun');
  const [runId, setRunId] = useState(focus.runId ?? null);
  const runs = all.data?.filter((run) => followsACar(run.mapping)) ?? [];
  const run = runs.find(({ id }) => id === runId) ?? runs.find(({ mapping }) => hasThreeCars(mapping)) ?? runs.at(0);

  function showRun(id: string): void {
    setRunId(id);
    setTab('oneRun');
  }

  const toolbar = run && tab === 'oneRun' && (
    <>
      <Picker aria-label={t('run')} w={300} searchable limit={200} options={runs} value={run.id} onChange={setRunId} />
      {run.simulated && <SimulatedBadge />}
    </>
  );
  return (
    <Screen
      title={t('title')}
      tabs={{ names: TABS, label: t, current: tab, onChange: setTab }}
      toolbar={toolbar}
      actions={run && <SettingsButton />}
    >
      <Loaded result={all}>
        {() => {
          if (!run) return <NeedsData icon={IconArrowAutofitWidth} title={t('noRuns')} needs={t('needs')} />;
          return tab === 'oneRun' ? <RunView key={run.id} run={run} /> : <CompareView onShowRun={showRun} />;
        }}
      </Loaded>
    </Screen>
  );
}
