import { Textarea, TextInput, type BoxProps } from '@mantine/core';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { formatNumber, parseNumber } from '../i18n/index.ts';
import { useStrings } from './strings.ts';

const LONGEST_LINE = 200;
const LONGEST_TEXT = 20_000;

interface FieldProps<Value> extends BoxProps {
  /** Lets a shortcut find the field. */
  name?: string;
  label?: ReactNode;
  'aria-label'?: string;
  placeholder?: string;
  value: Value;
  /** Called on every keystroke. */
  onChange: (value: Value) => void;
}

/** Enter and Escape hand the keyboard back to the shortcuts, unless they belong to an input method. */
function leaveOnEnter(event: KeyboardEvent<HTMLElement>): void {
  if (event.nativeEvent.isComposing || event.shiftKey || !['Enter', 'Escape'].includes(event.key)) return;
  event.preventDefault();
  event.currentTarget.blur();
}

/** While it has the focus it shows what was typed, whatever comes back from the project meanwhile. */
export function LiveText({
  value,
  onChange,
  rows,
  list,
  ...field
}: FieldProps<string> & { rows?: number; list?: string }): ReactNode {
  const t = useStrings();
  const [draft, setDraft] = useState<string | null>(null);
  const longest = rows ? LONGEST_TEXT : LONGEST_LINE;
  const tooLong = draft !== null && draft.length > longest;
  const shared = {
    ...field,
    size: 'sm',
    autoComplete: 'off',
    value: draft ?? value,
    error: tooLong && t('tooLong', { longest }),
    onChange({ currentTarget: { value: text } }: { currentTarget: { value: string } }) {
      setDraft(text);
      onChange(text.slice(0, longest));
    },
    onBlur: () => setDraft(tooLong ? draft : null),
    onKeyDown: leaveOnEnter,
  };
  return rows ? <Textarea {...shared} autosize minRows={rows} maxRows={8} /> : <TextInput {...shared} list={list} />;
}

/** Text that is not a number within the range empties the value, so that half of it is never left standing. */
export function LiveNumber({
  value,
  onChange,
  unit,
  range,
  ...field
}: FieldProps<number | null> & { unit: string; range?: { min: number; max: number } }): ReactNode {
  const t = useStrings();
  const [draft, setDraft] = useState<string | null>(null);
  function read(text: string): number | null {
    const number = parseNumber(text, unit);
    return number === null || (range && (number < range.min || number > range.max)) ? null : number + 0;
  }
  const [hasFocus, setHasFocus] = useState(false);
  const shown = draft !== null && (hasFocus || read(draft) === value) ? draft : `${value ?? ''}`;
  const isWrong = read(shown) === null && shown.trim() !== '' && !(hasFocus && shown.length === 1);
  return (
    <TextInput
      {...field}
      size="sm"
      inputMode="decimal"
      autoComplete="off"
      value={shown}
      error={
        isWrong &&
        (range ? t('notWithin', { min: formatNumber(range.min), max: formatNumber(range.max) }) : t('notANumber'))
      }
      rightSection={unit && <span className="field-unit muted">{unit}</span>}
      rightSectionWidth={unit ? unit.length * 7 + 16 : undefined}
      rightSectionPointerEvents="none"
      onChange={({ currentTarget: { value: text } }) => {
        setDraft(text);
        onChange(read(text));
      }}
      onFocus={() => {
        setDraft(shown);
        setHasFocus(true);
      }}
      onBlur={() => setHasFocus(false)}
      onKeyDown={leaveOnEnter}
    />
  );
}
