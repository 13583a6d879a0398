import { Button, Menu } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { FileRef } from '../../electron/contract/files.ts';
import type { ImportSummary, RatingSheet } from '../../electron/contract/ratings.ts';
import { bridge } from '../bridge/index.ts';
import { callService, showFailure } from '../data/index.ts';
import { useFileStrings } from './file-strings.ts';
import { ImportReview } from './import-review.tsx';
import { outbox } from './use-sheet.ts';

async function exportCsv(withNames: boolean): Promise<void> {
  await outbox.settled();
  await bridge.saveBytes('ratings.csv', new TextEncoder().encode(await callService('ratings.csv', { withNames })));
}

export function CsvActions({ sheet }: { sheet: RatingSheet }): ReactNode {
  const t = useFileStrings();
  const [review, setReview] = useState<{ file: FileRef; summary: ImportSummary }>();

  async function pick(): Promise<void> {
    const file = (await bridge.pickFiles('table')).at(0);
    if (!file) return;
    await outbox.settled();
    setReview({ file, summary: await callService('ratings.previewImport', { projectId: sheet.projectId, file }) });
  }

  return (
    <>
      <Button variant="default" onClick={() => void pick().catch(showFailure)}>
        {t('importCsv')}
      </Button>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button variant="default" disabled={sheet.subjects.length === 0}>
            {t('exportCsv')}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => void exportCsv(false).catch(showFailure)}>{t('withoutNames')}</Menu.Item>
          <Menu.Item onClick={() => void exportCsv(true).catch(showFailure)}>{t('withNames')}</Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {review && <ImportReview {...review} projectId={sheet.projectId} onClose={() => setReview(undefined)} />}
    </>
  );
}
