import { Autocomplete } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import type { ChannelInfo } from '../../electron/contract/log.ts';
import type { Binding } from '../../electron/contract/mapping.ts';
import type { Inspection } from '../../electron/contract/runs.ts';
import {
  ANY_SLOT,
  MAX_SLOTS,
  namesInAnySlot,
  slotFamilies,
  slotNames,
  slotPattern,
} from '../../electron/contract/slot-names.ts';
import { Note } from '../components/index.ts';
import { useStrings } from './strings.ts';

const OPTIONS_SHOWN = 100;

type Slots = Pick<ChannelInfo, 'log' | 'name' | 'unit'>;

/** The slots that the text names in the first log that has them all, or else a name that is missing. */
function resolve(text: string, { logs, channels }: Inspection): Slots | { missing: string } {
  const attempts = logs.map(({ hash }) => {
    const units = new Map(channels.filter(({ log }) => log === hash).map(({ name, unit }) => [name, unit]));
    const names = text.includes(ANY_SLOT) ? namesInAnySlot(text, [...units.keys()]) : slotNames(text);
    const missing = names.length === 0 ? text : names.find((name) => !units.has(name));
    if (missing !== undefined) return { missing };
    return { log: hash, name: slotPattern(names), unit: [...new Set(names.map((name) => units.get(name)))].join(', ') };
  });
  return attempts.find((attempt) => 'log' in attempt) ?? attempts[0];
}

interface SlotsFieldProps {
  /** Of the role. */
  label: string;
  inspection: Inspection;
  binding: Binding | undefined;
  onChange: (slots: Slots | undefined) => void;
}

/** All slots of a radar's role in one field: a family of channels from the list, or a typed range. */
export function SlotsField({ label, inspection, binding, onChange }: SlotsFieldProps): ReactNode {
  const t = useStrings();
  const [typed, setTyped] = useState<string>();
  const [problem, setProblem] = useState<string>();
  const suggestions = useMemo(() => {
    const names = [...new Set(inspection.channels.map(({ name }) => name))];
    return [...slotFamilies(names), ...names];
  }, [inspection]);

  function commit(text: string | undefined): void {
    if (text === undefined) return;
    const slots = text.trim() === '' ? undefined : resolve(text.trim(), inspection);
    if (slotNames(text).length > MAX_SLOTS) return setProblem(t('tooManySlots', { limit: MAX_SLOTS }));
    if (slots && 'missing' in slots) return setProblem(t('noSuchSlot', { name: slots.missing }));
    setTyped(undefined);
    if (slots?.name !== binding?.channel) onChange(slots);
  }

  return (
    <Autocomplete
      aria-label={`${label}: ${t('channel')}`}
      title={binding?.channel}
      limit={OPTIONS_SHOWN}
      placeholder={t('none')}
      data={suggestions}
      comboboxProps={{ width: 'max-content', position: 'bottom-start' }}
      value={typed ?? binding?.channel ?? ''}
      error={typed !== undefined && problem}
      rightSectionWidth={binding && typed === undefined ? 68 : 1}
      rightSectionPointerEvents="none"
      rightSection={
        binding && typed === undefined && <Note>{t('slots', { count: slotNames(binding.channel).length })}</Note>
      }
      onChange={(text) => {
        setTyped(text);
        setProblem(undefined);
        if (suggestions.includes(text) && text.includes('{')) commit(text);
      }}
      onBlur={() => commit(typed)}
      onKeyDown={(event) => event.key === 'Enter' && commit(typed)}
    />
  );
}
