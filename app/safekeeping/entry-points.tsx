import { Menu } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { PlainButton } from '../components/index.ts';
import { useCall } from '../data/index.ts';
import { askForProjectToMerge, showDialog } from './dialog-state.ts';
import { useStrings } from './strings.ts';

const showBackups = (): void => showDialog({ name: 'backups' });

export function SafekeepingMenuItems(): ReactNode {
  const t = useStrings();
  return (
    <>
      <Menu.Item onClick={askForProjectToMerge}>{t('mergeMenu')}</Menu.Item>
      <Menu.Item onClick={showBackups}>{t('backupsMenu')}</Menu.Item>
    </>
  );
}

export function BackupsButton(): ReactNode {
  const t = useStrings();
  return <PlainButton onClick={showBackups}>{t('backupsMenu')}</PlainButton>;
}

/** Stands in the sidebar for as long as a conflict is open. */
export function ConflictsButton(): ReactNode {
  const t = useStrings();
  const count = useCall('merge.conflictCount', {}).data ?? 0;
  if (count === 0) return null;
  return (
    <PlainButton
      className="conflicts-button"
      title={t('decideCount', { count })}
      leftSection={<IconAlertTriangle size={15} aria-hidden />}
      onClick={() => showDialog({ name: 'conflicts' })}
    >
      {t('conflictCount', { count })}
    </PlainButton>
  );
}
