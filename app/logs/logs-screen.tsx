import { Flex } from '@mantine/core';
import { IconChartLine } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import type { RunSummary } from '../../electron/contract/runs.ts';
import { PlainButton, Screen } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { NeedsData, useShell } from '../shell/index.ts';
import './logs.css';
import { RunDetails } from './run-details.tsx';
import { RunList } from './run-list.tsx';
import { RunSources } from './run-sources.tsx';
import { SignalViewer, type SignalViewerProps } from './signal-viewer.tsx';
import { useStrings } from './strings.ts';

const TABS = ['signals', 'details', 'sources'] as const;
type Tab = (typeof TABS)[number];

type RunViewProps = Omit<SignalViewerProps, 'inspection'> & { runs: RunSummary[]; tab: Tab };

function RunView({ run, runs, tab, ...estimate }: RunViewProps): ReactNode {
  const { logs, mapping, antennas } = run;
  const inspection = useCall('runs.inspect', tab === 'details' ? null : { logs, mapping, antennas }, {
    keepPrevious: true,
  });
  if (tab === 'details') return <RunDetails run={run} runs={runs} />;
  return (
    <Loaded result={inspection}>
      {(data) =>
        tab === 'signals' ? (
          <SignalViewer run={run} inspection={data} {...estimate} />
        ) : (
          <RunSources run={run} runs={runs} inspection={data} />
        )
      }
    </Loaded>
  );
}

export function LogsScreen(): ReactNode {
  const t = useStrings();
  const { focus, openLogs } = useShell();
  const result = useCall('runs.list', {});
  const [runId, setRunId] = useState(focus.runId ?? focus.event?.runId);
  const [tab, setTab] = useState<Tab>('signals');
  // Here, so that it stays on from run to run.
  const [showsEstimate, setShowsEstimate] = useState(false);
  const run = result.data?.find(({ id }) => id === runId) ?? result.data?.at(0);
  return (
    <Screen
      title={t('title')}
      tabs={{ names: TABS, label: t, current: tab, onChange: setTab }}
      actions={<PlainButton onClick={() => openLogs('folder')}>{t('importFolder')}</PlainButton>}
    >
      <Loaded result={result}>
        {(runs) =>
          run ? (
            <Flex gap={10} flex={1} mih={0}>
              <RunList runs={runs} selected={run.id} onSelect={setRunId} />
              <RunView
                key={run.id}
                run={run}
                runs={runs}
                tab={tab}
                showsEstimate={showsEstimate}
                onShowEstimate={setShowsEstimate}
              />
            </Flex>
          ) : (
            <NeedsData icon={IconChartLine} title={t('noRuns')} needs={t('needs')} />
          )
        }
      </Loaded>
    </Screen>
  );
}
