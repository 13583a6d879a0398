import { Slider } from '@mantine/core';
import type { ReactNode } from 'react';
import { NumberField, useShownUnits, type NumberFieldProps } from './number-field.tsx';
import { useStrings } from './strings.ts';

type SliderFieldProps = Pick<NumberFieldProps, 'label' | 'onChange' | 'unit' | 'factor' | 'step' | 'description'> &
  Record<'value' | 'min' | 'max', number>;

/** A slider for feel, and a field for the exact value. */
export function SliderField(props: SliderFieldProps): ReactNode {
  const { label, value, unit, description, ...shared } = useShownUnits(props);
  const t = useStrings();
  return (
    <div className="slider-field">
      <div>
        <div className="slider-field-label">{label}</div>
        <Slider {...shared} value={value ?? 0} thumbLabel={t('slider', { name: label })} />
      </div>
      <NumberField {...shared} {...{ label, value, unit }} hideLabel />
      {description && <div className="slider-field-description">{description}</div>}
    </div>
  );
}
