import { Box, Button, Group, Modal, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { ImportConflict, ImportSummary } from '../../electron/contract/ratings.ts';
import { DataTable, Note, PlainButton, Stat, StatRow, Warnings, type Column } from '../components/index.ts';
import { showDone, useCommand } from '../data/index.ts';
import type { PickedTable } from '../import/use-table-import.tsx';
import { useFileStrings } from './file-strings.ts';

interface ImportReviewProps {
  projectId: string;
  table: PickedTable;
  summary: ImportSummary;
  onClose: () => void;
}

/** What a ratings file would change. Where it differs, the project's value stays unless its row is ticked. */
export function ImportReview({ projectId, table, summary, onClose }: ImportReviewProps): ReactNode {
  const t = useFileStrings();
  const command = useCommand('ratings.import');
  const [replace, setReplace] = useState<string[]>([]);
  const { newSubjects, added, updated, unchanged, conflicts, warnings } = summary;

  async function confirm(): Promise<void> {
    const done = await command.run({ projectId, ...table, replace });
    if (!done) return;
    showDone(t('imported', { added: done.added, updated: done.updated, kept: done.conflicts.length }));
    onClose();
  }
  const columns: Column<ImportConflict>[] = [
    { label: t('subject'), value: (row) => row.subjectCode },
    { label: t('trial'), value: (row) => row.trial },
    { label: t('field'), value: (row) => t(row.field) },
    { label: t('inProject'), value: (row) => t(row.inProject), width: 220 },
    { label: t('inFile'), value: (row) => t(row.inFile), width: 220 },
  ];

  return (
    <Modal
      opened
      size={conflicts.length > 0 ? 880 : 620}
      title={t('importTitle', { name: table.file.name })}
      onClose={onClose}
    >
      <Stack gap="sm">
        <StatRow>
          <Stat label={t('newSubjects')} value={newSubjects.length} />
          <Stat label={t('newTrials')} value={added} />
          <Stat label={t('filledTrials')} value={updated} />
          <Stat label={t('sameTrials')} value={unchanged} />
          <Stat label={t('differing')} value={conflicts.length} />
        </StatRow>
        {newSubjects.length > 0 && (
          <Note lineClamp={2}>
            {t('newSubjects')}: {newSubjects.join(', ')}
          </Note>
        )}
        <Warnings warnings={warnings} />
        {conflicts.length > 0 && (
          <>
            <Text>{t('tickToReplace')}</Text>
            <Box className="panel" h={Math.min(300, 80 + 26 * conflicts.length)}>
              <DataTable
                title={t('differing')}
                rows={conflicts}
                columns={columns}
                rowId={({ key }) => key}
                checked={replace}
                onCheckedChange={setReplace}
              />
            </Box>
          </>
        )}
        <Group justify="flex-end" gap="xs">
          <PlainButton onClick={onClose}>{t('cancel')}</PlainButton>
          <Button data-autofocus loading={command.busy} onClick={() => void confirm()}>
            {replace.length > 0 ? t('importReplacing', { count: replace.length }) : t('import')}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
