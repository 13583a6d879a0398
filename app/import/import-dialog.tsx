import { Button, Group, Modal, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { followsACar } from '../../electron/contract/follows-a-car.ts';
import type { Mapping } from '../../electron/contract/mapping.ts';
import { bridge } from '../bridge/index.ts';
import { PlainButton } from '../components/index.ts';
import { showDone, useCommand, Working } from '../data/index.ts';
import { useShell } from '../shell/index.ts';
import { DraftPane } from './draft-pane.tsx';
import { FileList } from './file-list.tsx';
import { FileNote } from './file-note.tsx';
import './import.css';
import { useStrings } from './strings.ts';
import { useDrafts } from './use-drafts.ts';
import type { Importing } from './use-import.ts';

function screenFor(mapping: Mapping): string {
  if (followsACar(mapping)) return 'braking';
  return mapping.cars[0].roles.brake_force_3 ? 'friction' : 'logs';
}

export function ImportDialog({ importing }: { importing: Importing }): ReactNode {
  const t = useStrings();
  const { goTo } = useShell();
  const { files, reading, close } = importing;
  const { drafts, dbcs } = useDrafts(files);
  const commit = useCommand('import.commit');
  const [chosen, setChosen] = useState<string>();

  const file =
    files.find(({ ref }) => ref.token === (chosen ?? drafts.at(0)?.token)) ??
    files.find(({ failure }) => failure) ??
    files[0];
  const draft = drafts.find(({ token }) => token === file.ref.token);
  const runs = drafts.flatMap(({ included, inspection, sources, details }) =>
    included && inspection ? { ...sources, mapping: sources.mapping ?? inspection.mapping, details } : [],
  );
  const unfinished = files.some(({ staged, failure }) => !staged && !failure) || drafts.some(({ settled }) => !settled);
  const leftOut = files.filter(({ staged }) => staged?.kind !== 'dbc').length - runs.length;

  async function importRuns(): Promise<void> {
    const ids = await commit.run({ runs });
    if (!ids) return;
    close();
    showDone(t('imported', { count: ids.length }));
    goTo(screenFor(runs[0].mapping), ids.length === 1 ? { runId: ids[0] } : {});
  }

  return (
    <Modal
      opened
      size={1180}
      yOffset={24}
      title={t('title')}
      onClose={close}
      closeOnClickOutside={false}
      closeOnEscape={false}
      withCloseButton={false}
    >
      <div className="import-body">
        <FileList files={files} drafts={drafts} selected={file.ref.token} onSelect={setChosen} />
        <div className="import-pane" key={file.ref.token}>
          {draft ? (
            <DraftPane
              draft={draft}
              dbcs={dbcs}
              onAddDbc={() => void bridge.pickFiles('dbc').then((refs) => importing.add(refs))}
            />
          ) : (
            <FileNote file={file} onAnswer={(answer) => importing.answer(file, answer)} />
          )}
        </div>
      </div>
      <Group justify="flex-end" gap="xs" mt="sm" h={38} wrap="nowrap">
        {reading ? (
          <Working label={t('readingFile', { name: reading.name })} progress={reading.progress} onCancel={close} />
        ) : (
          <>
            {leftOut > 0 && runs.length > 0 && !unfinished && <Text size="sm">{t('leftOut', { count: leftOut })}</Text>}
            <PlainButton onClick={close}>{t('cancel')}</PlainButton>
          </>
        )}
        <Button disabled={unfinished || runs.length === 0} loading={commit.busy} onClick={() => void importRuns()}>
          {runs.length > 1 ? t('importRuns', { count: runs.length }) : t('import')}
        </Button>
      </Group>
    </Modal>
  );
}
