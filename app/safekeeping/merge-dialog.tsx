import { Button, Group, Modal, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { FileRef } from '../../electron/contract/files.ts';
import type { ProjectInfo } from '../../electron/contract/projects.ts';
import { PlainButton } from '../components/index.ts';
import { finishSaving, useCommand, Working } from '../data/index.ts';
import { closeDialog, showDialog } from './dialog-state.ts';
import { useStrings } from './strings.ts';

export function MergeDialog({ project, file }: { project: ProjectInfo; file: FileRef }): ReactNode {
  const t = useStrings();
  const command = useCommand('merge.project');

  async function merge(): Promise<void> {
    // What is still being typed is saved first, so that it is compared too.
    const summary = (await finishSaving()) ? await command.run({ file }) : undefined;
    showDialog(summary ? { name: 'summary', title: t('merged', { name: file.name }), summary } : null);
  }

  return (
    <Modal
      opened
      centered
      size={480}
      title={t('mergeTitle', { name: file.name })}
      withCloseButton={false}
      closeOnClickOutside={false}
      onClose={command.busy ? command.cancel : closeDialog}
    >
      <Stack gap="md">
        <Text>{t('mergeExplained', { name: project.name })}</Text>
        {command.busy ? (
          <Working label={t('merging')} progress={command.progress} onCancel={command.cancel} />
        ) : (
          <Group justify="flex-end" gap="xs">
            <PlainButton onClick={closeDialog}>{t('cancel')}</PlainButton>
            <Button data-autofocus onClick={() => void merge()}>
              {t('merge')}
            </Button>
          </Group>
        )}
      </Stack>
    </Modal>
  );
}
