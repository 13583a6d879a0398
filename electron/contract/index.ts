import type { z } from 'zod';
import { brakingCalls } from './braking.ts';
import { followingCalls } from './following.ts';
import { frictionCalls } from './friction.ts';
import { passingCalls } from './passing.ts';
import { projectCalls } from './projects.ts';
import { ratingsCalls } from './ratings.ts';
import { reportCalls } from './report.ts';
import { runCalls } from './runs.ts';
import { safekeepingCalls } from './safekeeping.ts';
import { steeringCalls } from './steering.ts';
import { viewerCalls } from './viewer.ts';

/** Everything that a window or a command can ask of the service. */
export const calls = {
  ...projectCalls,
  ...runCalls,
  ...viewerCalls,
  ...brakingCalls,
  ...ratingsCalls,
  ...followingCalls,
  ...frictionCalls,
  ...steeringCalls,
  ...passingCalls,
  ...reportCalls,
  ...safekeepingCalls,
};

export type Calls = typeof calls;
export type CallName = keyof Calls;
export type CallInput<Name extends CallName> = z.input<Calls[Name]['input']>;
export type CallOutput<Name extends CallName> = z.output<Calls[Name]['output']>;
