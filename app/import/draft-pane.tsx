import { Group, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { DbcInfo } from '../../electron/contract/log.ts';
import { TickBox } from '../components/index.ts';
import { LogReport } from './log-report.tsx';
import { SourcesEditor } from './sources-editor.tsx';
import { useStrings } from './strings.ts';
import type { Draft } from './use-drafts.ts';

export function DraftPane({
  draft,
  dbcs,
  onAddDbc,
}: {
  draft: Draft;
  dbcs: DbcInfo[];
  onAddDbc: () => void;
}): ReactNode {
  const t = useStrings();
  const { log, inspection, failure, sources, details, included, change } = draft;
  if (failure) {
    return (
      <p className="import-problem" role="alert">
        {t(failure.wording)}
      </p>
    );
  }
  if (!inspection) return null;
  return (
    <>
      <Group gap="sm" align="flex-end" wrap="nowrap">
        <TextInput
          flex={1}
          label={t('runName')}
          maxLength={1000}
          placeholder={log.name}
          value={details.name ?? ''}
          onChange={({ currentTarget: { value } }) => {
            const { name: _, ...rest } = details;
            change({ details: value === '' ? rest : { ...rest, name: value } });
          }}
        />
        <TickBox
          pb={6}
          label={t(inspection.obstacles.length > 0 ? 'keepAnyway' : 'include')}
          checked={included}
          onChange={(checked) => change({ wanted: checked })}
        />
      </Group>
      <LogReport log={inspection.logs[0]} />
      <SourcesEditor
        {...{ sources, inspection, dbcs, onAddDbc }}
        onChange={(changed) => change({ sources: changed })}
      />
    </>
  );
}
