import '@fontsource-variable/inter/wght.css';
import { MantineProvider, mergeThemeOverrides } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { useEffect, useMemo, type ReactNode } from 'react';
import { TERMS } from '../../electron/contract/terms.ts';
import { bridge } from '../bridge/index.ts';
import { useLanguage } from '../i18n/index.ts';
import { cssVariables, theme } from './mantine-theme.ts';
import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import './theme.css';
import './layout.css';

/** The colour scheme follows the system until Mantine's `useMantineColorScheme` sets another. */
export function AppTheme({ children }: { children: ReactNode }): ReactNode {
  const { language } = useLanguage();
  const named = useMemo(() => {
    const closable = { defaultProps: { closeButtonProps: { 'aria-label': TERMS.close[language] } } };
    return mergeThemeOverrides(theme, { components: { Modal: closable, Notification: closable } });
  }, [language]);
  useEffect(() => {
    document.documentElement.lang = language;
    bridge.setLanguage(language);
  }, [language]);

  return (
    <MantineProvider theme={named} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <Notifications position="bottom-right" limit={4} />
      {children}
    </MantineProvider>
  );
}
