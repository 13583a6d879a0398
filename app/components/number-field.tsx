import { TextInput, type BoxProps } from '@mantine/core';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Setting } from '../../electron/contract/setting.ts';
import type { Wording } from '../../electron/contract/wording.ts';
import { formatNumber, parseNumber } from '../i18n/index.ts';
import { useStrings } from './strings.ts';

export interface NumberFieldProps extends BoxProps, Pick<Setting, 'unit' | 'factor' | 'step'> {
  label: string | Wording;
  /** In the stored unit, as are the limits. */
  value: number | null;
  /** Called with valid values only, on Enter, on leaving the field and on an arrow key. */
  onChange: (value: number) => void;
  /** Makes the field optional: called when it is left empty. */
  onClear?: () => void;
  min?: number;
  max?: number;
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

type Scalable = Pick<NumberFieldProps, 'label' | 'value' | 'min' | 'max' | 'factor' | 'onChange'>;

/** A field's props in the window's language and in the unit that is shown. */
export function useShownUnits<Props extends Scalable>({
  label,
  value,
  min,
  max,
  factor = 1,
  onChange,
  ...rest
}: Props) {
  const t = useStrings();
  return {
    ...rest,
    label: typeof label === 'string' ? label : t(label),
    value: value && value * factor,
    min: min && min * factor,
    max: max && max * factor,
    onChange: (shown: number) => onChange(shown / factor),
  };
}

export function NumberField(props: NumberFieldProps): ReactNode {
  const { onClear, unit, step = 1, digits, integer, hideLabel, ...rest } = props;
  const { label, value, min, max, onChange, ...input } = useShownUnits(rest);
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
      rightSection={unit && <span className="field-unit muted">{unit}</span>}
      rightSectionWidth={unit && unit.length * 7 + 12}
      rightSectionPointerEvents="none"
      onChange={(event) => setDraft({ text: event.currentTarget.value, replaces: value })}
      onBlur={commit}
      onKeyDown={onKeyDown}
    />
  );
}

type OptionalProps = Omit<NumberFieldProps, 'onChange'> & { onChange: (value: number | null) => void };

/** Gives null when it is left empty. */
export function OptionalNumberField(props: OptionalProps): ReactNode {
  return <NumberField {...props} onClear={() => props.onChange(null)} />;
}
