import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { useStrings } from './strings.ts';

interface FilterSelectProps {
  label: string;
  /** Repeats and empty ones are dropped. */
  choices: string[];
  labelOf?: (choice: string) => string;
  /** Empty for all. */
  value: string;
  onChange: (value: string) => void;
}

export function FilterSelect({ label, choices, labelOf = String, value, onChange }: FilterSelectProps): ReactNode {
  const t = useStrings();
  const distinct = [...new Set([...choices, value])]
    .filter(Boolean)
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  return (
    <NativeSelect
      label={label}
      w={112}
      data={[{ value: '', label: t('all') }, ...distinct.map((choice) => ({ value: choice, label: labelOf(choice) }))]}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}
