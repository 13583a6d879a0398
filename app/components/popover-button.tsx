import { Popover, type ButtonProps } from '@mantine/core';
import { IconAdjustmentsHorizontal, type Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { PlainButton } from './controls.tsx';

interface PopoverButtonProps extends ButtonProps {
  label: string;
  title?: string;
  icon?: Icon;
  /** Of the popover, in pixels. */
  width: number;
}

/** A small button whose children open beneath it, and keep the keyboard until they close. */
export function PopoverButton({ label, icon: Glyph, width, children, ...button }: PopoverButtonProps): ReactNode {
  return (
    <Popover position="bottom-end" width={width} shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <PlainButton size="compact-xs" flex="none" leftSection={Glyph && <Glyph size={15} aria-hidden />} {...button}>
          {label}
        </PlainButton>
      </Popover.Target>
      <Popover.Dropdown>{children}</Popover.Dropdown>
    </Popover>
  );
}

/** A toolbar button that opens a screen's settings. */
export function SettingsPopover(props: PopoverButtonProps): ReactNode {
  return <PopoverButton size="xs" icon={IconAdjustmentsHorizontal} {...props} />;
}
