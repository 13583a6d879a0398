import { useState, type ReactNode } from 'react';
import type { SteeringSetup } from '../../electron/contract/steering-settings.ts';
import { Screen } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { useShell } from '../shell/index.ts';
import { LoggedView } from './logged-view.tsx';
import { ModelSettingsButton } from './model-settings.tsx';
import { PassingView } from './passing/passing-view.tsx';
import { PopulationView } from './population-view.tsx';
import { ScenarioView } from './scenario-view.tsx';
import { useStrings } from './strings.ts';

const TABS = ['lane-change', 'obstacle', 'population', 'curve', 'logged', 'passing'] as const;
type Tab = (typeof TABS)[number];

function TabView({ tab, setup }: { tab: Tab; setup: SteeringSetup }): ReactNode {
  if (tab === 'population') return <PopulationView setup={setup} />;
  if (tab === 'logged') return <LoggedView />;
  if (tab === 'passing') return <PassingView />;
  return <ScenarioView key={tab} scenario={tab} setup={setup} />;
}

export function SteeringScreen(): ReactNode {
  const t = useStrings();
  const { focus } = useShell();
  const [tab, setTab] = useState<Tab>((focus.runId ?? focus.subjectId) ? 'logged' : 'lane-change');
  const setup = useCall('steering.setup', {});
  return (
    <Screen
      title={t('title')}
      tabs={{ names: TABS, label: t, current: tab, onChange: setTab }}
      actions={setup.data && <ModelSettingsButton setup={setup.data} />}
    >
      <Loaded result={setup}>{(data) => <TabView tab={tab} setup={data} />}</Loaded>
    </Screen>
  );
}
