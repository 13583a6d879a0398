import { Box, Slider, type BoxProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { NumberField, type NumberFieldProps } from './number-field.tsx';
import { useStrings } from './strings.ts';

type SliderFieldProps = BoxProps &
  Pick<NumberFieldProps, 'label' | 'onChange' | 'unit' | 'digits' | 'description' | 'disabled'> & {
    value: number;
    min: number;
    max: number;
    step?: number;
  };

/** A slider for feel, and a field for the exact value. */
export function SliderField(props: SliderFieldProps): ReactNode {
  const { label, value, onChange, unit, min, max, step = 1, digits, description, disabled, ...box } = props;
  const t = useStrings();
  const shared = { value, onChange, min, max, step, disabled };
  return (
    <Box className="slider-field" {...box}>
      <div>
        <div className="slider-field-label">{label}</div>
        <Slider {...shared} size="xs" thumbSize={12} label={null} thumbLabel={t('slider', { name: label })} />
      </div>
      <NumberField {...shared} label={label} hideLabel unit={unit} digits={digits} />
      {description && <div className="slider-field-description">{description}</div>}
    </Box>
  );
}
