import type { ReactNode } from 'react';

export function FollowingScreen(): ReactNode {
  return null;
}
