import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ReportContents } from '../../electron/contract/report.ts';
import { Note, Panel } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { useStrings } from './strings.ts';

const COUNTS = ['runs', 'stops', 'ratings', 'trailerRuns', 'followingRuns', 'logs'] as const;

/** Shown under their total, where there are any. */
const PARTS: Partial<Record<keyof ReportContents, Exclude<keyof ReportContents, 'runs'>[]>> = {
  runs: ['simulatedRuns'],
  stops: ['contacts', 'closeCalls', 'stopsWithCautions', 'excludedStops'],
  ratings: ['ratingsNeedingLink'],
  logs: ['logsWithLosses'],
};

function Counts({ contents }: { contents: ReportContents }): ReactNode {
  const t = useStrings();
  const rows = COUNTS.flatMap((name) => [
    { label: t(name === 'runs' ? 'runCount' : name), count: contents[name], isPart: false },
    ...(PARTS[name] ?? []).map((part) => ({ label: t(part), count: contents[part], isPart: true })),
  ]);
  return (
    <>
      <dl className="report-counts">
        {rows
          .filter(({ isPart, count }) => !isPart || count > 0)
          .map(({ label, count, isPart }) => (
            <div key={label} data-part={isPart || undefined}>
              <dt>{label}</dt>
              <dd>{count}</dd>
            </div>
          ))}
      </dl>
      <Note>{t('alsoHolds')}</Note>
    </>
  );
}

export function ContentsPanel({ runIds }: { runIds: string[] | undefined }): ReactNode {
  const t = useStrings();
  const noneChosen = runIds?.length === 0;
  const contents = useCall('report.contents', noneChosen ? null : { runIds }, { keepPrevious: true });
  return (
    <Panel title={t('contents')} grow scroll>
      {noneChosen ? (
        <Text size="sm">{t('chooseOne')}</Text>
      ) : (
        <Loaded result={contents}>{(counted) => <Counts contents={counted} />}</Loaded>
      )}
    </Panel>
  );
}
