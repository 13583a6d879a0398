import type { ReactNode } from 'react';
import { Dropdown } from '../components/index.ts';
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
  const named = (choice: string): string => (choice ? labelOf(choice) : t('all'));
  return <Dropdown {...{ label, value, onChange }} w={112} options={['', ...distinct]} labelOf={named} />;
}
