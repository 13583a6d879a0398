import { Box, Modal, Select, Stack, Text } from '@mantine/core';
import { IconHistory } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import type { FileRef } from '../../electron/contract/files.ts';
import type { ProjectInfo } from '../../electron/contract/projects.ts';
import type { Backup } from '../../electron/contract/safekeeping.ts';
import { DataTable, EmptyState, PlainButton, TickBox, Warnings, type Column } from '../components/index.ts';
import { finishSaving, Loaded, useCall, useCommand, Working } from '../data/index.ts';
import { closeDialog, showDialog } from './dialog-state.ts';
import { localTime } from './local-time.ts';
import { chooseNewPlace } from './new-place.ts';
import { useStrings } from './strings.ts';

export interface BackupsProps {
  /** Undefined where none could be opened, which is when backups matter most. */
  project: ProjectInfo | undefined;
  onOpenProject: (file: FileRef) => void;
}

function RestoreActions({ backup, project, onOpenProject }: BackupsProps & { backup: Backup }): ReactNode {
  const t = useStrings();
  const inPlace = useCommand('backups.restore');
  const asNew = useCommand('backups.restoreAsNew');
  const [backupOnly, setBackupOnly] = useState(false);

  async function restoreHere(): Promise<void> {
    const summary = (await finishSaving()) && (await inPlace.run({ backup: backup.file }));
    if (summary) showDialog({ name: 'summary', title: t('restored'), summary });
  }

  async function restoreAsNew(): Promise<void> {
    const place =
      (await finishSaving()) && (await chooseNewPlace(backup.projectFile.name, (parts) => t('restoredName', parts)));
    const summary = place && (await asNew.run({ backup: backup.file, former: backup.projectFile, place, backupOnly }));
    if (!summary) return;
    onOpenProject(summary.project);
    showDialog({ name: 'summary', title: t('restored'), summary });
  }

  if (asNew.busy) return <Working label={t('restoring')} progress={asNew.progress} onCancel={asNew.cancel} />;
  return (
    <div className="restore-actions">
      {project && (
        <>
          <PlainButton loading={inPlace.busy} onClick={() => void restoreHere()}>
            {t('restoreHere')}
          </PlainButton>
          {backup.projectPath === project.path ? (
            <Text size="xs">{t('restoreHereExplained')}</Text>
          ) : (
            <Warnings warnings={[t('restoreOtherExplained', { name: project.name })]} />
          )}
        </>
      )}
      <PlainButton disabled={inPlace.busy} onClick={() => void restoreAsNew()}>
        {t('restoreAsNew')}
      </PlainButton>
      <Stack gap={6}>
        <Text size="xs">{t('restoreAsNewExplained')}</Text>
        <TickBox label={t('backupOnly')} checked={backupOnly} onChange={setBackupOnly} />
      </Stack>
    </div>
  );
}

function BackupList({ backups, project, onOpenProject }: BackupsProps & { backups: Backup[] }): ReactNode {
  const t = useStrings();
  const [chosenProject, setChosenProject] = useState(project?.path);
  const [chosenBackup, setChosenBackup] = useState<string>();
  const projects = [...new Map(backups.map((one) => [one.projectPath, one.projectFile.name]))];
  const shownProject = projects.find(([path]) => path === chosenProject)?.[0] ?? projects.at(0)?.[0];
  const rows = backups.filter(({ projectPath }) => projectPath === shownProject);
  const backup = rows.find(({ path }) => path === chosenBackup) ?? rows.at(0);
  if (!backup) return <EmptyState icon={IconHistory} title={t('noBackups')} needs={t('noBackupsNeeds')} />;

  const columns: Column<Backup>[] = [
    { label: t('savedAt'), value: ({ savedAt }) => localTime(savedAt), width: 200 },
    { label: t('changes'), value: ({ changes }) => changes },
    { label: t('missing'), value: ({ missing }) => missing },
  ];
  return (
    <Stack gap="sm">
      <Text>{t('backupsExplained')}</Text>
      <Select
        label={t('project')}
        allowDeselect={false}
        data={projects.map(([path, name]) => ({ value: path, label: `${name} – ${path.slice(0, -name.length)}` }))}
        value={shownProject}
        onChange={(path) => setChosenProject(path ?? undefined)}
      />
      <Box className="panel" h={260}>
        <DataTable
          title={t('backups')}
          rows={rows}
          columns={columns}
          rowId={({ path }) => path}
          filterable={false}
          selected={backup.path}
          onSelect={setChosenBackup}
        />
      </Box>
      <RestoreActions backup={backup} project={project} onOpenProject={onOpenProject} />
    </Stack>
  );
}

export function BackupsDialog(props: BackupsProps): ReactNode {
  const t = useStrings();
  const result = useCall('backups.list', {});
  return (
    <Modal opened size={720} title={t('backups')} onClose={closeDialog}>
      <Loaded result={result}>{(backups) => <BackupList {...props} backups={backups} />}</Loaded>
    </Modal>
  );
}
