import { Flex } from '@mantine/core';
import { IconFileText } from '@tabler/icons-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { RunSummary } from '../../electron/contract/runs.ts';
import { PlainButton, Screen, TablePanel, type Column } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { NeedsData } from '../shell/index.ts';
import { SavePanels } from './save-panels.tsx';
import { useStrings } from './strings.ts';
import './report.css';

const idOf = ({ id }: RunSummary): string => id;

function ReportView({ runs }: { runs: RunSummary[] }): ReactNode {
  const t = useStrings();
  // Those left out are kept, so that a run imported meanwhile is in.
  const [leftOut, setLeftOut] = useState<ReadonlySet<string>>(new Set());
  const [selected, setSelected] = useState<string | null>(null);
  const all = runs.map(idOf);
  const chosen = all.filter((id) => !leftOut.has(id));
  const isWhole = chosen.length === all.length;
  const columns = useMemo(
    (): Column<RunSummary>[] => [
      { label: t('run'), value: (run) => run.name },
      { label: t('subject'), value: (run) => run.subjectCode },
      { label: t('condition'), value: (run) => run.condition },
      { label: t('duration'), unit: 's', digits: 0, value: (run) => run.duration },
      { label: t('data'), value: (run) => (run.simulated ? t('simulated') : '') },
    ],
    [t],
  );
  return (
    <Flex gap={10} flex={1} mih={0}>
      <TablePanel
        title={t('runs')}
        rows={runs}
        columns={columns}
        selected={selected}
        onSelect={setSelected}
        checked={chosen}
        onCheckedChange={(ids) => setLeftOut(new Set(all.filter((id) => !ids.includes(id))))}
        empty={t('noRuns')}
        actions={
          <PlainButton onClick={() => setLeftOut(new Set(isWhole ? all : []))}>
            {t(isWhole ? 'chooseNone' : 'chooseAll')}
          </PlainButton>
        }
      />
      <SavePanels runIds={isWhole ? undefined : chosen} />
    </Flex>
  );
}

export function ReportScreen(): ReactNode {
  const t = useStrings();
  const list = useCall('runs.list', {});
  const withoutRuns = useCall('report.contents', list.data?.length === 0 ? {} : null);
  return (
    <Screen title={t('title')}>
      <Loaded result={list}>
        {(runs) =>
          runs.length > 0 || withoutRuns.data?.ratings ? (
            <ReportView runs={runs} />
          ) : (
            <NeedsData icon={IconFileText} title={t('nothing')} needs={t('needs')} />
          )
        }
      </Loaded>
    </Screen>
  );
}
