import type { Job } from '../../analysis/job.ts';
import type { CallSpec } from '../../contract/call.ts';
import type { Handlers, MainContext } from '../handler.ts';

export interface Call {
  spec: CallSpec;
  /** `input` has passed the call's schema, and `given` suits the place where the call runs. */
  handle: (input: unknown, given: Job | MainContext) => unknown;
}

function feature<Specs extends Record<keyof Specs, CallSpec>>(
  specs: Specs,
  handlers: Handlers<Specs>,
): [string, Call][] {
  return Object.entries<CallSpec>(specs).map(([name, spec]) => [
    name,
    { spec, handle: handlers[name as keyof Specs] as Call['handle'] },
  ]);
}

/** Loaded in this order, and only as far as a call needs: all of them take longer than a short log takes to import. */
const FEATURES = [
  async () => feature((await import('../../contract/runs.ts')).runCalls, (await import('./runs.ts')).runHandlers),
  async () =>
    feature((await import('../../contract/braking.ts')).brakingCalls, (await import('./braking.ts')).brakingHandlers),
  async () =>
    feature((await import('../../contract/projects.ts')).projectCalls, (await import('./projects.ts')).projectHandlers),
  async () =>
    feature(
      (await import('../../contract/safekeeping.ts')).safekeepingCalls,
      (await import('./safekeeping.ts')).safekeepingHandlers,
    ),
  async () =>
    feature((await import('../../contract/viewer.ts')).viewerCalls, (await import('./viewer.ts')).viewerHandlers),
  async () =>
    feature(
      (await import('../../contract/following.ts')).followingCalls,
      (await import('./following.ts')).followingHandlers,
    ),
  async () =>
    feature(
      (await import('../../contract/friction.ts')).frictionCalls,
      (await import('./friction.ts')).frictionHandlers,
    ),
  async () =>
    feature(
      (await import('../../contract/steering.ts')).steeringCalls,
      (await import('./steering.ts')).steeringHandlers,
    ),
  async () =>
    feature((await import('../../contract/passing.ts')).passingCalls, (await import('./passing.ts')).passingHandlers),
  async () =>
    feature((await import('../../contract/ratings.ts')).ratingsCalls, (await import('./ratings.ts')).ratingsHandlers),
  async () =>
    feature((await import('../../contract/report.ts')).reportCalls, (await import('./report.ts')).reportHandlers),
];

const loaded = new Map<string, Call>();
let lastLookUp: Promise<unknown> = Promise.resolve();

/** Answers in the order asked, so that changes are made in the order sent. */
export function findCall(name: string): Promise<Call | undefined> {
  const found = lastLookUp.then(async () => {
    for (const load of FEATURES) {
      if (loaded.has(name)) break;
      for (const [each, call] of await load()) loaded.set(each, call);
    }
    return loaded.get(name);
  });
  lastLookUp = found.catch(() => undefined);
  return found;
}
