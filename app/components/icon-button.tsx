import { ActionIcon, Tooltip } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';

interface IconButtonProps {
  /** Its tooltip and accessible name. */
  label: string;
  icon: Icon;
  disabled?: boolean;
  onClick: () => void;
}

export function IconButton({ label, icon: Glyph, disabled, onClick }: IconButtonProps): ReactNode {
  return (
    <Tooltip label={label}>
      <ActionIcon size="sm" className="icon-button" aria-label={label} disabled={disabled} onClick={onClick}>
        <Glyph size={15} aria-hidden />
      </ActionIcon>
    </Tooltip>
  );
}
