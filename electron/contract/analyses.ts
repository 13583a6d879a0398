import type { Kept } from './analysis.ts';
import { braking } from './braking.ts';
import { following } from './following.ts';
import { friction } from './friction.ts';
import { passing } from './passing.ts';
import { ratings } from './ratings.ts';
import { steering } from './steering.ts';

export const ANALYSES = [braking, ratings, friction, following, steering, passing] as const;

export const KEPT = ANALYSES.flatMap(({ kept }): Kept[] => kept);
