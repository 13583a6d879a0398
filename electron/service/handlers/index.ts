import type { Call } from '../handler.ts';
import { ANALYSES } from './analyses.ts';

/** Loaded in this order, and only as far as a call needs: all of them take longer than a short log takes to import. */
const FEATURES = [
  () => import('./runs.ts'),
  () => import('./projects.ts'),
  ...ANALYSES,
  () => import('./safekeeping.ts'),
  () => import('./viewer.ts'),
  () => import('./report.ts'),
];

const loaded = new Map<string, Call>();
let lastLookUp: Promise<unknown> = Promise.resolve();

/** Answers in the order asked, so that changes are made in the order sent. */
export function findCall(name: string): Promise<Call | undefined> {
  const found = lastLookUp.then(async () => {
    for (const load of FEATURES) {
      if (loaded.has(name)) break;
      for (const [each, call] of (await load()).default.calls) loaded.set(each, call);
    }
    return loaded.get(name);
  });
  lastLookUp = found.catch(() => undefined);
  return found;
}
