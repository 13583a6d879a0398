import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ZodDefault, ZodNumber } from 'zod';
import type { Setting } from '../../electron/contract/setting.ts';
import { NumberField, type NumberFieldProps } from './number-field.tsx';

interface SettingFieldsProps<Name extends string> {
  settings: Record<Name, Setting>;
  /** By default, all of `settings`. */
  names?: readonly NoInfer<Name>[];
  /** Gives the limits. */
  schema: { shape: Record<NoInfer<Name>, ZodDefault<ZodNumber>> };
  values: Record<NoInfer<Name>, number>;
  onChange: (changed: Partial<Record<NoInfer<Name>, number>>) => void;
  /** What differs here from the declaration. */
  adjusted?: Partial<Record<NoInfer<Name>, Partial<NumberFieldProps>>>;
  /** Another way to set it, after its field. */
  beside?: (name: Name, set: (value: number) => void) => ReactNode;
}

/** A field for each declared setting, for the caller's grid. */
export function SettingFields<Name extends string>(props: SettingFieldsProps<Name>): ReactNode {
  const { settings, schema, values, onChange, adjusted, beside } = props;
  return (props.names ?? (Object.keys(settings) as Name[])).map((name) => {
    const { means, ...setting } = settings[name];
    const { minValue, maxValue } = schema.shape[name].unwrap();
    const [min, max] = [minValue ?? -Infinity, maxValue ?? Infinity];
    // A limit typed in shown units can round to just outside itself in SI.
    const set = (value: number): void =>
      onChange({ [name]: Math.min(max, Math.max(min, value)) } as Record<Name, number>);
    return (
      <Group key={name} gap={4} wrap="nowrap" align={beside ? 'flex-end' : 'flex-start'}>
        <NumberField flex={1} {...{ ...setting, min, max }} {...adjusted?.[name]} value={values[name]} onChange={set} />
        {beside?.(name, set)}
      </Group>
    );
  });
}
