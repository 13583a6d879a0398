import type { ReactNode } from 'react';

export function FrictionScreen(): ReactNode {
  return null;
}
