import type { ReactNode } from 'react';

export function RatingsScreen(): ReactNode {
  return null;
}
