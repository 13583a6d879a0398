import { SegmentedControl, Select } from '@mantine/core';
import { IconArrowAutofitWidth } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { followsACar, hasThreeCars } from '../../electron/contract/follows-a-car.ts';
import { Screen, SimulatedBadge } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { NeedsData, useShell } from '../shell/index.ts';
import { CompareView } from './compare-view.tsx';
import { RunView } from './run-view.tsx';
import { SettingsButton } from './settings-button.tsx';
import { useStrings } from './strings.ts';
import './following.css';

export function FollowingScreen(): ReactNode {
  const t = useStrings();
  const { focus } = useShell();
  const all = useCall('runs.list', {});
  const [tab, setTab] = useState<'run' | 'compare'>('run');
  const [runId, setRunId] = useState(focus.runId ?? null);
  const runs = all.data?.filter((run) => followsACar(run.mapping)) ?? [];
  const run = runs.find(({ id }) => id === runId) ?? runs.find(({ mapping }) => hasThreeCars(mapping)) ?? runs.at(0);

  function showRun(id: string): void {
    setRunId(id);
    setTab('run');
  }

  const toolbar = run && (
    <>
      <SegmentedControl
        aria-label={t('view')}
        value={tab}
        onChange={setTab}
        data={[
          { value: 'run', label: t('oneRun') },
          { value: 'compare', label: t('compare') },
        ]}
      />
      {tab === 'run' && (
        <Select
          aria-label={t('run')}
          w={300}
          searchable
          allowDeselect={false}
          limit={200}
          data={runs.map(({ id, name }) => ({ value: id, label: name }))}
          value={run.id}
          onChange={setRunId}
        />
      )}
      {tab === 'run' && run.simulated && <SimulatedBadge />}
    </>
  );
  return (
    <Screen title={t('title')} toolbar={toolbar} actions={run && <SettingsButton />}>
      <Loaded result={all}>
        {() => {
          if (!run) return <NeedsData icon={IconArrowAutofitWidth} title={t('noRuns')} needs={t('needs')} />;
          return tab === 'run' ? <RunView key={run.id} run={run} /> : <CompareView onShowRun={showRun} />;
        }}
      </Loaded>
    </Screen>
  );
}
