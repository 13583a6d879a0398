// Mantine's controls as the screens use them. The fields give their value, not the event.
import {
  Button,
  Checkbox,
  Switch,
  Text,
  TextInput,
  type CheckboxProps,
  type SwitchProps,
  type TextInputProps,
} from '@mantine/core';
import type { ComponentProps, ReactNode } from 'react';

export const PlainButton = Button.withProps({ variant: 'default' });
/** Sits in a line of small text. */
export const LinkButton = Button.withProps({ variant: 'subtle', size: 'compact-xs' });
export const Note = Text.withProps({ size: 'xs', c: 'dimmed' });

type Giving<Props, Value> = Omit<Props, 'onChange'> & { onChange: (value: Value) => void };

export function TickBox({ onChange, ...props }: Giving<CheckboxProps, boolean>): ReactNode {
  return <Checkbox {...props} onChange={(event) => onChange(event.currentTarget.checked)} />;
}

export function Toggle({ onChange, ...props }: Giving<SwitchProps, boolean>): ReactNode {
  return <Switch {...props} onChange={(event) => onChange(event.currentTarget.checked)} />;
}

/** Holds as much as a name in a project may, unless `maxLength` says otherwise. */
export function TextField({ onChange, ...props }: Giving<TextInputProps, string>): ReactNode {
  return <TextInput maxLength={200} {...props} onChange={(event) => onChange(event.currentTarget.value)} />;
}

export function Form({
  onSubmit,
  ...props
}: Omit<ComponentProps<'form'>, 'onSubmit'> & { onSubmit: () => unknown }): ReactNode {
  const submit: ComponentProps<'form'>['onSubmit'] = (event) => {
    event.preventDefault();
    onSubmit();
  };
  return <form {...props} onSubmit={submit} />;
}
