import { TextInput, type BoxProps } from '@mantine/core';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { formatNumber, parseNumber } from '../i18n/index.ts';
import { useStrings } from './strings.ts';

export interface NumberFieldProps extends BoxProps {
  label: string;
  value: number | null;
  /** Called with valid values only, on Enter, on leaving the field and on an arrow key. */
  onChange: (value: number) => void;
  /** Makes the field optional: called when it is left empty. */
  onClear?: () => void;
  unit?: string;
  min?: number;
  max?: number;
  /** Of the up and down arrows. */
  step?: number;
  /** Decimals shown; what is typed is never rounded. */
  digits?: number;
  integer?: boolean;
  description?: string;
  placeholder?: string;
  disabled?: boolean;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
}

/** Drops the noise that unit conversions leave, as in 60.00000000000001 km/h. */
const tidied = (value: number): number => Number(value.toPrecision(12));

export function NumberField(props: NumberFieldProps): ReactNode {
  const { label, value, onChange, onClear, unit, min, max, step = 1, digits, integer, hideLabel, ...input } = props;
  const t = useStrings();
  const [draft, setDraft] = useState<{ text: string; replaces: number | null } | null>(null);
  if (draft && !Object.is(draft.replaces, value)) setDraft(null);

  function problemWith(number: number | null): string | undefined {
    if (number === null) return t('notANumber');
    if (integer && !Number.isInteger(number)) return t('notWhole');
    if (number >= tidied(min ?? -Infinity) && number <= tidied(max ?? Infinity)) return undefined;
    const limits = { min: formatNumber(min), max: formatNumber(max) };
    if (min === undefined) return t('atMost', limits);
    return t(max === undefined ? 'atLeast' : 'between', limits);
  }

  const typed = draft && parseNumber(draft.text, unit);
  const cleared = onClear !== undefined && draft?.text.trim() === '';
  const error = draft && !cleared ? problemWith(typed) : undefined;

  function commit(): void {
    if (!draft || error) return;
    setDraft(null);
    if (cleared) onClear();
    else if (typed !== null && typed !== value) onChange(typed);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Enter') {
      if (draft) event.preventDefault(); // a form must not be sent with the value from before
      commit();
    } else if (event.key === 'Escape') setDraft(null);
    else if (event.key === 'ArrowUp' || event.key === 'ArrowDown') {
      event.preventDefault();
      const next = tidied((typed ?? value ?? 0) + (event.key === 'ArrowUp' ? step : -step));
      if (problemWith(next)) return;
      setDraft(null);
      onChange(next);
    }
  }

  const shown =
    value === null ? '' : digits === undefined ? String(Number(value.toPrecision(10))) : value.toFixed(digits);
  return (
    <TextInput
      {...input}
      {...(hideLabel ? { 'aria-label': label } : { label })}
      inputMode="decimal"
      autoComplete="off"
      inputWrapperOrder={['label', 'input', 'error', 'description']}
      value={draft?.text ?? shown}
      error={error}
      rightSection={unit && <span className="field-unit">{unit}</span>}
      rightSectionWidth={unit && unit.length * 7 + 12}
      rightSectionPointerEvents="none"
      onChange={(event) => setDraft({ text: event.currentTarget.value, replaces: value })}
      onBlur={commit}
      onKeyDown={onKeyDown}
    />
  );
}
