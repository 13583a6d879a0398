import type { ReactNode } from 'react';
import { trialRows } from '../../electron/contract/following-columns.ts';
import { Panel } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { useShell } from '../shell/index.ts';
import { useStrings } from './strings.ts';
import { TrialsTable } from './trials-table.tsx';

/** How a subject followed in each of their runs. */
export function SubjectFollowing({ subjectId }: { subjectId: string }): ReactNode {
  const t = useStrings();
  const { goTo } = useShell();
  const result = useCall('following.trials', { subjectId });
  if (result.data?.trials.length === 0) return null;
  return (
    <Panel flush>
      <Loaded result={result}>
        {({ trials }) => (
          <TrialsTable
            title={t('title')}
            rows={trialRows(trials)}
            height="fit"
            onShowRun={(runId) => goTo('following', { runId })}
          />
        )}
      </Loaded>
    </Panel>
  );
}
