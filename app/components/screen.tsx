import type { ReactNode } from 'react';

interface ScreenProps {
  title: string;
  /** Follows the title: tabs, pickers. */
  toolbar?: ReactNode;
  /** At the far end of the toolbar. */
  actions?: ReactNode;
  /** Laid out as a flex column that fills the window, and scrolls if it must. */
  children: ReactNode;
}

export function Screen({ title, toolbar, actions, children }: ScreenProps): ReactNode {
  return (
    <div className="screen">
      <div className="screen-head">
        <h1>{title}</h1>
        {toolbar}
        {actions && <div className="head-actions">{actions}</div>}
      </div>
      <div className="screen-body">{children}</div>
    </div>
  );
}
