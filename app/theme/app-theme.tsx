import '@fontsource-variable/inter/wght.css';
import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import './theme.css';
import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { useEffect, type ReactNode } from 'react';
import { bridge } from '../bridge/index.ts';
import { useLanguage } from '../i18n/index.ts';
import { cssVariables, theme } from './mantine-theme.ts';

/** The colour scheme follows the system until Mantine's `useMantineColorScheme` sets another. */
export function AppTheme({ children }: { children: ReactNode }): ReactNode {
  const { language } = useLanguage();
  useEffect(() => {
    document.documentElement.lang = language;
    bridge.setLanguage(language);
  }, [language]);

  return (
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <Notifications position="bottom-right" limit={4} />
      {children}
    </MantineProvider>
  );
}
