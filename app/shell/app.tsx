import { Button, Group, Modal } from '@mantine/core';
import type { ReactNode } from 'react';
import { EmptyState, PlainButton } from '../components/index.ts';
import { showProblem, useCall, Working } from '../data/index.ts';
import { askForProjectToMerge } from '../safekeeping/dialog-state.ts';
import { BackupsButton } from '../safekeeping/entry-points.tsx';
import { SafekeepingDialogs } from '../safekeeping/safekeeping-dialogs.tsx';
import { NameDialog } from './name-dialog.tsx';
import { useStrings } from './strings.ts';
import { useProjectActions } from './use-project-actions.ts';
import { useServiceEvent } from './use-service-event.ts';
import { Workspace } from './workspace.tsx';
import './shell.css';

/** What outlives a project: the ways to open another. */
export function App(): ReactNode {
  const t = useStrings();
  const { data: project, failure } = useCall('projects.current', {});
  const actions = useProjectActions();

  useServiceEvent((event) => {
    if (event.type === 'notice') showProblem(event.wording);
    if (event.type === 'open-project') actions.openFile(event.file);
    if (event.type !== 'menu') return;
    if (event.action === 'new-project') actions.create();
    if (event.action === 'open-project') actions.open();
    if (event.action === 'open-sample') actions.openSample();
    if (event.action === 'merge-project' && project) askForProjectToMerge();
  });

  return (
    <>
      {project && <Workspace key={project.id} project={project} actions={actions} />}
      {failure && (
        <main className="shell">
          <EmptyState
            title={t(failure.wording)}
            actions={
              <Group>
                <Button onClick={actions.open}>{t('openProject')}</Button>
                <PlainButton onClick={actions.create}>{t('newProject')}</PlainButton>
                <BackupsButton />
              </Group>
            }
          />
        </main>
      )}
      <SafekeepingDialogs project={project} onOpenProject={actions.openFile} />
      {actions.askingName && (
        <NameDialog
          title={t('newProjectTitle')}
          action={t('create')}
          onSubmit={actions.createNamed}
          onClose={actions.stopAskingName}
        />
      )}
      {actions.sample.busy && (
        <Modal opened centered withCloseButton={false} title={t('openSample')} onClose={actions.sample.cancel}>
          <Working label={t('simulating')} progress={actions.sample.progress} onCancel={actions.sample.cancel} />
        </Modal>
      )}
    </>
  );
}
