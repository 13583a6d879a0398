import { useMantineColorScheme } from '@mantine/core';
import { IconLanguage, IconSunMoon } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Dropdown } from '../components/index.ts';
import { LANGUAGE_NAMES, useLanguage } from '../i18n/index.ts';
import { useStrings } from './strings.ts';

export function Preferences(): ReactNode {
  const t = useStrings();
  const { choice, setChoice } = useLanguage();
  const { colorScheme, setColorScheme } = useMantineColorScheme();
  return (
    <div className="preferences">
      <Dropdown
        aria-label={t('language')}
        leftSection={<IconLanguage size={15} aria-hidden />}
        options={['system', 'en', 'ja']}
        labelOf={(code) => (code === 'system' ? t('system') : LANGUAGE_NAMES[code])}
        value={choice}
        onChange={setChoice}
      />
      <Dropdown
        aria-label={t('theme')}
        leftSection={<IconSunMoon size={15} aria-hidden />}
        options={['auto', 'light', 'dark']}
        labelOf={(scheme) => t(scheme === 'auto' ? 'system' : scheme)}
        value={colorScheme}
        onChange={setColorScheme}
      />
    </div>
  );
}
