import { Menu } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { ImportSummary, RatingSheet } from '../../electron/contract/ratings.ts';
import { saveText } from '../bridge/index.ts';
import { PlainButton } from '../components/index.ts';
import { callService, showFailure } from '../data/index.ts';
import { useTableImport, type PickedTable } from '../import/use-table-import.tsx';
import { useFileStrings } from './file-strings.ts';
import { ImportReview } from './import-review.tsx';
import { outbox } from './use-sheet.ts';

async function exportCsv(withNames: boolean): Promise<void> {
  await outbox.settled();
  await saveText('ratings.csv', await callService('ratings.csv', { withNames }));
}

export function CsvActions({ sheet }: { sheet: RatingSheet }): ReactNode {
  const t = useFileStrings();
  const [review, setReview] = useState<{ table: PickedTable; summary: ImportSummary }>();
  const { pick, dialog } = useTableImport(async (table) => {
    await outbox.settled();
    setReview({ table, summary: await callService('ratings.previewImport', { projectId: sheet.projectId, ...table }) });
  });

  return (
    <>
      <PlainButton onClick={pick}>{t('importCsv')}</PlainButton>
      <Menu position="bottom-end">
        <Menu.Target>
          <PlainButton disabled={sheet.subjects.length === 0}>{t('exportCsv')}</PlainButton>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => void exportCsv(false).catch(showFailure)}>{t('withoutNames')}</Menu.Item>
          <Menu.Item onClick={() => void exportCsv(true).catch(showFailure)}>{t('withNames')}</Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {dialog}
      {review && <ImportReview {...review} projectId={sheet.projectId} onClose={() => setReview(undefined)} />}
    </>
  );
}
