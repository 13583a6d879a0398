import { Popover } from '@mantine/core';
import { IconAdjustmentsHorizontal, type Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { PlainButton } from './controls.tsx';

interface SettingsPopoverProps {
  label: string;
  icon?: Icon;
  /** In pixels. */
  width: number;
  children: ReactNode;
}

/** A toolbar button that opens a screen's settings. */
export function SettingsPopover({
  label,
  icon: Glyph = IconAdjustmentsHorizontal,
  width,
  children,
}: SettingsPopoverProps): ReactNode {
  return (
    <Popover position="bottom-end" width={width} shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <PlainButton leftSection={<Glyph size={15} aria-hidden />}>{label}</PlainButton>
      </Popover.Target>
      <Popover.Dropdown>{children}</Popover.Dropdown>
    </Popover>
  );
}
