import type { ReactNode } from 'react';
import type { BrakingSettings } from '../../../electron/contract/brake-event.ts';
import { Picker } from '../../components/index.ts';
import { useStrings } from './strings.ts';
import { useLineChoice } from './use-line-choice.ts';

/** Shown once there is a choice. */
export function LinePicker({ settings }: { settings: BrakingSettings }): ReactNode {
  const t = useStrings();
  const { choices, chosen, choose } = useLineChoice(settings);
  if (choices.length < 2 && chosen !== null) return null;
  return (
    <Picker
      aria-label={t('judgedBy')}
      title={t('judgedBy')}
      placeholder={settings.lineName ?? undefined}
      w={180}
      options={choices.map(({ value, label }) => ({ id: value, name: label }))}
      value={chosen}
      onChange={choose}
    />
  );
}
