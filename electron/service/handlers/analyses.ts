import type { Feature } from '../handler.ts';

/** In the order of the report, and of the sample, whose ratings and friction refer to its braking study. */
export const ANALYSES: (() => Promise<{ default: Feature }>)[] = [
  () => import('./braking.ts'),
  () => import('./ratings.ts'),
  () => import('./friction.ts'),
  () => import('./following.ts'),
  () => import('./steering.ts'),
  () => import('./passing.ts'),
];

export const loadAnalyses = (): Promise<Feature[]> => Promise.all(ANALYSES.map(async (load) => (await load()).default));
