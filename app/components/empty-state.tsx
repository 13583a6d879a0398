import { IconChartDots, type Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';

export interface EmptyStateProps {
  title: string;
  /** What the view needs before it can show anything. */
  needs?: ReactNode;
  actions?: ReactNode;
  icon?: Icon;
}

export function EmptyState({ title, needs, actions, icon: Glyph = IconChartDots }: EmptyStateProps): ReactNode {
  return (
    <div className="empty-state centred">
      <Glyph size={52} stroke={1.4} aria-hidden />
      <h2>{title}</h2>
      {needs && <div className="empty-state-needs">{needs}</div>}
      {actions && <div className="empty-state-actions">{actions}</div>}
    </div>
  );
}
