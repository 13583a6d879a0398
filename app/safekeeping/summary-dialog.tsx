import { Button, Group, Modal, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { MergeSummary } from '../../electron/contract/safekeeping.ts';
import { Warnings } from '../components/index.ts';
import { closeDialog, showDialog } from './dialog-state.ts';
import { useStrings } from './strings.ts';

const COUNTS = ['added', 'changed', 'removed'] as const;

/** What a merge or a restore did. */
export function SummaryDialog({ title, summary }: { title: string; summary: MergeSummary }): ReactNode {
  const t = useStrings();
  const count = summary.conflicts.length;
  const rows = [
    { name: t('log'), added: summary.logs, changed: 0, removed: 0 },
    { name: 'DBC', added: summary.dbcs, changed: 0, removed: 0 },
    ...summary.records.map((record) => ({ ...record, name: t(record.label) })),
  ].filter((row) => COUNTS.some((what) => row[what] > 0));

  return (
    <Modal opened centered size={520} title={title} withCloseButton={false} onClose={closeDialog}>
      <Stack gap="sm">
        {rows.length === 0 ? (
          <Text>{t('nothingNew')}</Text>
        ) : (
          <table className="safekeeping-table merge-counts" aria-label={t('broughtOver')}>
            <thead>
              <tr>
                <th scope="col">{t('where')}</th>
                {COUNTS.map((what) => (
                  <th key={what} scope="col">
                    {t(what)}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map((row) => (
                <tr key={row.name}>
                  <th scope="row">{row.name}</th>
                  {COUNTS.map((what) => (
                    <td key={what}>{row[what] || '–'}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        )}
        <Warnings warnings={summary.warnings} limit={6} />
        <Group justify="flex-end" gap="xs">
          <Button variant={count > 0 ? 'default' : 'filled'} onClick={closeDialog}>
            {t(count > 0 ? 'later' : 'close')}
          </Button>
          {count > 0 && (
            <Button data-autofocus onClick={() => showDialog({ name: 'conflicts' })}>
              {t('decideCount', { count })}
            </Button>
          )}
        </Group>
      </Stack>
    </Modal>
  );
}
