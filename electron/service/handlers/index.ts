import type { Job } from '../../analysis/job.ts';
import type { CallName, Calls } from '../../contract/index.ts';
import type { Handlers, MainContext } from '../handler.ts';
import { brakingHandlers } from './braking.ts';
import { followingHandlers } from './following.ts';
import { frictionHandlers } from './friction.ts';
import { passingHandlers } from './passing.ts';
import { projectHandlers } from './projects.ts';
import { ratingsHandlers } from './ratings.ts';
import { reportHandlers } from './report.ts';
import { runHandlers } from './runs.ts';
import { safekeepingHandlers } from './safekeeping.ts';
import { steeringHandlers } from './steering.ts';
import { viewerHandlers } from './viewer.ts';

const handlers: Handlers<Calls> = {
  ...projectHandlers,
  ...runHandlers,
  ...viewerHandlers,
  ...brakingHandlers,
  ...ratingsHandlers,
  ...followingHandlers,
  ...frictionHandlers,
  ...steeringHandlers,
  ...passingHandlers,
  ...reportHandlers,
  ...safekeepingHandlers,
};

/** `input` has passed the call's schema, and `given` suits the place where the call runs. */
export function runHandler(name: CallName, input: unknown, given: Job | MainContext): unknown {
  return (handlers[name] as (input: unknown, given: Job | MainContext) => unknown)(input, given);
}
