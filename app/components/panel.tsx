import { Box, type BoxProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { Note } from './controls.tsx';

interface PanelProps extends BoxProps {
  title?: string;
  description?: string;
  actions?: ReactNode;
  /** Takes an equal share of its flex parent's spare room. */
  grow?: boolean;
  /** No padding, for a table. */
  flush?: boolean;
  /** Less room between its children. */
  dense?: boolean;
  /** Content taller than the panel scrolls inside it. */
  scroll?: boolean;
  children: ReactNode;
}

export function Panel(props: PanelProps): ReactNode {
  const { title, description, actions, grow, flush, dense, scroll, children, ...box } = props;
  return (
    <Box component="section" className="panel" mod={{ grow, flush, dense, scroll }} {...box}>
      {(title ?? actions) && (
        <div className="panel-head bar">
          {title && <h2>{title}</h2>}
          <div className="head-actions row">{actions}</div>
        </div>
      )}
      {description && (
        <Note px={10} lh="inherit">
          {description}
        </Note>
      )}
      <div className="panel-body column" tabIndex={scroll ? 0 : undefined}>
        {children}
      </div>
    </Box>
  );
}
