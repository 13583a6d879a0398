import { useEffect, useState, type ReactNode } from 'react';
import type { FileRef } from '../../electron/contract/files.ts';
import type { ProjectInfo } from '../../electron/contract/projects.ts';
import { bridge } from '../bridge/index.ts';
import { useShortcuts } from '../components/index.ts';
import { ImportDialog } from '../import/import-dialog.tsx';
import { useImport } from '../import/use-import.ts';
import { UnsavedEntries } from '../ratings/unsaved-entries.tsx';
import { FileNotices } from '../safekeeping/file-notices.tsx';
import { DropZone } from './drop-zone.tsx';
import { ScreenBoundary } from './screen-boundary.tsx';
import { SCREEN_NAMES, SCREENS } from './screens.ts';
import { ShellContext, type Focus, type Shell } from './shell-context.ts';
import { Sidebar } from './sidebar.tsx';
import { useStrings } from './strings.ts';
import type { ProjectActions } from './use-project-actions.ts';
import { useServiceEvent } from './use-service-event.ts';

/** One open project: its sidebar, its screen, and any import into it. */
export function Workspace({ project, actions }: { project: ProjectInfo; actions: ProjectActions }): ReactNode {
  const t = useStrings();
  const [place, setPlace] = useState<{ screen: string; focus: Focus; visit: number }>({
    screen: 'braking',
    focus: {},
    visit: 0,
  });
  const importing = useImport();
  const name = project.isSample ? t('sampleName') : project.name;
  useEffect(() => {
    document.title = `${name} – Track Debrief`;
  }, [name]);

  function takeFiles(files: FileRef[]): void {
    if (files.length === 1 && /\.debrief$/i.test(files[0].name)) actions.openFile(files[0]);
    else importing.add(files);
  }

  const shell: Shell = {
    project,
    focus: place.focus,
    goTo: (screen, focus = {}) => setPlace(({ visit }) => ({ screen, focus, visit: visit + 1 })),
    openLogs: (kind = 'logs') => void bridge.pickFiles(kind).then(takeFiles),
    openSample: actions.openSample,
  };
  const show = (screen: string): void => void (screen !== place.screen && shell.goTo(screen));

  useShortcuts(Object.fromEntries(SCREEN_NAMES.map((screen, index) => [`mod+${index + 1}`, () => show(screen)])));
  useServiceEvent((event) => {
    if (event.type === 'menu' && event.action === 'open-logs') shell.openLogs();
    if (event.type === 'menu' && event.action === 'open-folder') shell.openLogs('folder');
  });

  const View = SCREENS[place.screen].view;
  return (
    <ShellContext value={shell}>
      <FileNotices />
      <div className="shell">
        <Sidebar name={name} screen={place.screen} onShow={show} actions={actions} />
        <main>
          <ScreenBoundary key={place.visit}>
            <View />
          </ScreenBoundary>
        </main>
      </div>
      <DropZone onFiles={takeFiles} />
      <UnsavedEntries />
      {importing.files.length > 0 && <ImportDialog importing={importing} />}
    </ShellContext>
  );
}
