// One choice among options, in three looks. Each gives the chosen value with its own type.
import {
  NativeSelect,
  SegmentedControl,
  Select,
  type BoxProps,
  type NativeSelectProps,
  type SelectProps,
} from '@mantine/core';
import type { ReactNode } from 'react';

interface ChoiceProps<Value extends string> {
  /** Values that `labelOf` puts into words, or things with a name, such as runs. */
  options: readonly (Value | { id: Value; name: string })[];
  labelOf?: (value: NoInfer<Value>) => string;
  value: NoInfer<Value> | null;
  onChange: (value: NoInfer<Value>) => void;
}

type PropsOver<Base, Value extends string> = ChoiceProps<Value> & Omit<Base, keyof ChoiceProps<Value> | 'data'>;

function mantineProps<Base, Value extends string>(props: PropsOver<Base, Value>) {
  const { options, labelOf = String, value, onChange, ...rest } = props;
  const data = options.map((one) =>
    typeof one === 'string' ? { value: one, label: labelOf(one) } : { value: one.id, label: one.name },
  );
  const choose = (chosen: string | null): void => data.forEach((one) => one.value === chosen && onChange(one.value));
  return { ...rest, data, value: value ?? '', onChange: choose };
}

/** For a few, all in sight. `label` is for screen readers. */
export function Segments<Value extends string>({
  label,
  ...props
}: ChoiceProps<Value> & BoxProps & { label: string }): ReactNode {
  return <SegmentedControl<string> aria-label={label} {...mantineProps<BoxProps, Value>(props)} />;
}

/** The system's own list. */
export function Dropdown<Value extends string>(props: PropsOver<NativeSelectProps, Value>): ReactNode {
  const { onChange, ...select } = mantineProps<NativeSelectProps, Value>(props);
  return <NativeSelect {...select} onChange={(event) => onChange(event.currentTarget.value)} />;
}

/** A list that may be `searchable`. */
export function Picker<Value extends string>(props: PropsOver<SelectProps, Value>): ReactNode {
  return <Select<string> allowDeselect={false} {...mantineProps<SelectProps, Value>(props)} value={props.value} />;
}
