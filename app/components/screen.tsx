import { Tabs } from '@mantine/core';
import type { ReactNode } from 'react';

interface ScreenTabs<Name extends string> {
  names: readonly Name[];
  label: (name: Name) => string;
  current: Name;
  onChange: (name: Name) => void;
}

interface ScreenProps<Name extends string> {
  title: string;
  /** The screen's views. The children are the current one. */
  tabs?: ScreenTabs<Name>;
  /** Follows the title and tabs: pickers. */
  toolbar?: ReactNode;
  /** At the far end of the toolbar. */
  actions?: ReactNode;
  /** Laid out as a flex column that fills the window, and scrolls if it must. */
  children: ReactNode;
}

export function Screen<Name extends string>({ title, tabs, toolbar, actions, children }: ScreenProps<Name>): ReactNode {
  const head = (
    <div className="screen-head bar">
      <h1>{title}</h1>
      {tabs && (
        <Tabs.List aria-label={title}>
          {tabs.names.map((name) => (
            <Tabs.Tab key={name} value={name} px={10} py={6}>
              {tabs.label(name)}
            </Tabs.Tab>
          ))}
        </Tabs.List>
      )}
      {toolbar}
      {actions && <div className="head-actions row">{actions}</div>}
    </div>
  );
  if (!tabs) {
    return (
      <div className="screen column">
        {head}
        <div className="screen-body scrolling">{children}</div>
      </div>
    );
  }
  return (
    <Tabs
      className="screen column"
      variant="pills"
      value={tabs.current}
      onChange={(name) => tabs.onChange(name as Name)}
    >
      {head}
      <Tabs.Panel className="screen-body scrolling" value={tabs.current}>
        {children}
      </Tabs.Panel>
    </Tabs>
  );
}
