import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { EmptyState, PlainButton, type EmptyStateProps } from '../components/index.ts';
import { useShell } from './shell-context.ts';
import { useStrings } from './strings.ts';

/** An empty state that offers logs and the sample. `actions` take the place of the button that opens logs. */
export function NeedsData({ actions, ...state }: EmptyStateProps): ReactNode {
  const t = useStrings();
  const { project, openLogs, openSample } = useShell();
  return (
    <EmptyState
      {...state}
      actions={
        <>
          {actions ?? <Button onClick={() => openLogs()}>{t('openLogs')}</Button>}
          {!project.isSample && <PlainButton onClick={openSample}>{t('openSample')}</PlainButton>}
        </>
      }
    />
  );
}
