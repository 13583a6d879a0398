import { NativeSelect, useMantineColorScheme, type MantineColorScheme } from '@mantine/core';
import { IconLanguage, IconSunMoon } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useLanguage, type LanguageChoice } from '../i18n/index.ts';
import { useStrings } from './strings.ts';

export function Preferences(): ReactNode {
  const t = useStrings();
  const { choice, setChoice } = useLanguage();
  const { colorScheme, setColorScheme } = useMantineColorScheme();
  return (
    <div className="preferences">
      <NativeSelect
        aria-label={t('language')}
        leftSection={<IconLanguage size={15} aria-hidden />}
        value={choice}
        onChange={(event) => setChoice(event.currentTarget.value as LanguageChoice)}
        data={[
          { value: 'system', label: t('system') },
          { value: 'en', label: 'English' },
          { value: 'ja', label: '日本語' },
        ]}
      />
      <NativeSelect
        aria-label={t('theme')}
        leftSection={<IconSunMoon size={15} aria-hidden />}
        value={colorScheme}
        onChange={(event) => setColorScheme(event.currentTarget.value as MantineColorScheme)}
        data={[
          { value: 'auto', label: t('system') },
          { value: 'light', label: t('light') },
          { value: 'dark', label: t('dark') },
        ]}
      />
    </div>
  );
}
