import { Box, Menu, UnstyledButton } from '@mantine/core';
import { IconChevronDown, IconFileImport } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Note, PlainButton, SimulatedBadge } from '../components/index.ts';
import { useCall } from '../data/index.ts';
import { ConflictsButton, SafekeepingMenuItems } from '../safekeeping/entry-points.tsx';
import { Preferences } from './preferences.tsx';
import { SCREEN_NAMES, SCREENS } from './screens.ts';
import { useShell } from './shell-context.ts';
import { useStrings } from './strings.ts';
import type { ProjectActions } from './use-project-actions.ts';

interface SidebarProps {
  name: string;
  screen: string;
  onShow: (screen: string) => void;
  actions: ProjectActions;
}

function ProjectMenu({ name, actions }: Pick<SidebarProps, 'name' | 'actions'>): ReactNode {
  const t = useStrings();
  const { project, openLogs } = useShell();
  const recent =
    useCall('projects.recent', {}).data?.filter((other) => other.id !== project.id && !other.isSample) ?? [];
  return (
    <Menu position="bottom-start" width={320} shadow="md">
      <Menu.Target>
        <UnstyledButton className="project-button bar" title={project.path}>
          <span>
            <small>{t('project')}</small>
            <strong>{name}</strong>
          </span>
          <IconChevronDown size={14} aria-hidden />
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={actions.create}>{t('newProject')}</Menu.Item>
        <Menu.Item onClick={actions.open}>{t('openProject')}</Menu.Item>
        <Menu.Item onClick={actions.openSample}>{t('openSample')}</Menu.Item>
        <Menu.Divider />
        <Menu.Item onClick={() => openLogs('folder')}>{t('openFolder')}</Menu.Item>
        <SafekeepingMenuItems />
        {recent.length > 0 && <Menu.Label>{t('recent')}</Menu.Label>}
        {recent.map((other) => (
          <Menu.Item key={other.id} onClick={() => actions.openRecent(other.id)}>
            {other.name}
            <Note truncate="start" w={285}>
              {other.path}
            </Note>
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

export function Sidebar({ name, screen, onShow, actions }: SidebarProps): ReactNode {
  const t = useStrings();
  const { project, openLogs } = useShell();
  return (
    <aside className="sidebar column" aria-label={t('sidebar')}>
      <ProjectMenu name={name} actions={actions} />
      {project.isSample && (
        <Box px={8}>
          <SimulatedBadge />
        </Box>
      )}
      <ConflictsButton />
      <nav aria-label={t('screens')}>
        {SCREEN_NAMES.map((each) => {
          const { title, icon: Glyph } = SCREENS[each];
          return (
            <UnstyledButton key={each} aria-current={each === screen ? 'page' : undefined} onClick={() => onShow(each)}>
              <Glyph size={17} stroke={1.6} aria-hidden />
              {t(title)}
            </UnstyledButton>
          );
        })}
      </nav>
      <PlainButton leftSection={<IconFileImport size={15} aria-hidden />} onClick={() => openLogs()}>
        {t('openLogs')}
      </PlainButton>
      <Preferences />
    </aside>
  );
}
