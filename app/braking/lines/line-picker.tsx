import { Select } from '@mantine/core';
import type { ReactNode } from 'react';
import type { BrakingSettings } from '../../../electron/contract/brake-event.ts';
import { useStrings } from './strings.ts';
import { useLineChoice } from './use-line-choice.ts';

/** Shown once there is a choice. */
export function LinePicker({ settings }: { settings: BrakingSettings }): ReactNode {
  const t = useStrings();
  const { choices, chosen, choose } = useLineChoice(settings);
  if (choices.length < 2 && chosen !== null) return null;
  return (
    <Select
      aria-label={t('judgedBy')}
      title={t('judgedBy')}
      placeholder={settings.lineName ?? undefined}
      w={180}
      allowDeselect={false}
      data={choices.map(({ value, label }) => ({ value, label }))}
      value={chosen}
      onChange={(value) => value && choose(value)}
    />
  );
}
