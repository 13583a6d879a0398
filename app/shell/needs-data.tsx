import { Button } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { EmptyState } from '../components/index.ts';
import { useShell } from './shell-context.ts';
import { useStrings } from './strings.ts';

interface NeedsDataProps {
  title: string;
  needs: ReactNode;
  icon?: Icon;
  /** In place of the button that opens logs. */
  actions?: ReactNode;
}

/** An empty state that offers logs and the sample. */
export function NeedsData({ actions, ...state }: NeedsDataProps): ReactNode {
  const t = useStrings();
  const { project, openLogs, openSample } = useShell();
  return (
    <EmptyState
      {...state}
      actions={
        <>
          {actions ?? <Button onClick={() => openLogs()}>{t('openLogs')}</Button>}
          {!project.isSample && (
            <Button variant="default" onClick={openSample}>
              {t('openSample')}
            </Button>
          )}
        </>
      }
    />
  );
}
