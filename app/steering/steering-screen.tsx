import type { ReactNode } from 'react';

export function SteeringScreen(): ReactNode {
  return null;
}
