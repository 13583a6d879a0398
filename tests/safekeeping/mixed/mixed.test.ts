// A round is each of the six actions once, in a random order, each on one of two laptops. A day starts from nothing.
import { rmSync } from 'node:fs';
import path from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { appStarter } from '../../support/app-process.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { ask } from '../../support/whole-project.ts';
import { ACTIONS, expectWholeAlone } from './actions.ts';
import { Engineer } from './engineer.ts';

const ROUNDS = Number(process.env.DEBRIEF_TEST_ROUNDS ?? 10);
const ROUNDS_IN_DAY = 10;
const DRAWS_IN_DAY = 1000;
/** Much of a day is spent waiting for the disk. */
const DAYS_AT_ONCE = 3;

async function playDay(seed, rounds, startApp, tally) {
  const draws = await fc.sample(fc.noBias(fc.nat()), { seed, numRuns: DRAWS_IN_DAY });
  const below = (limit) => draws.pop() % limit;
  const folder = scratchFolder();
  const both = ['A', 'B'].map((code) => new Engineer({ code, folder: path.join(folder, code), startApp, tally }));
  const done = [];
  try {
    await Promise.all(both.map((one) => one.begin()));
    for (let round = 0; round < rounds; round++) {
      for (const left = Object.keys(ACTIONS); left.length > 0;) {
        const [name] = left.splice(below(left.length), 1);
        const [one, other] = below(2) === 0 ? both : both.toReversed();
        done.push(`${name} ${one.code}`);
        await ACTIONS[name](one, other, below);
      }
    }
    for (const one of both) {
      await one.start();
      await one.check();
      await one.kill();
      expect(ask(one.file, 'PRAGMA integrity_check')).toEqual(['ok']);
      expectWholeAlone(one);
    }
    console.log(`Seed ${seed}: nothing lost in ${rounds} rounds`);
  } catch (cause) {
    console.error(`DEBRIEF_TEST_SEED=${seed}, after ${done.length} actions: … ${done.slice(-12)}`, cause);
    tally('days failed');
    await Promise.allSettled(both.map((one) => one.kill()));
  }
  rmSync(folder, { recursive: true });
}

test.skipIf(process.platform === 'win32')(
  `${ROUNDS} rounds of entry, import, kill, copy, rename and merge lose no acknowledged answer`,
  { timeout: 120_000 + ROUNDS * 20_000 },
  async () => {
    const [startApp, { seed }, counts] = [appStarter(), fc.readConfigureGlobal(), {}];
    const tally = (what) => (counts[what] = (counts[what] ?? 0) + 1);
    const days = Array.from({ length: Math.ceil(ROUNDS / ROUNDS_IN_DAY) }).keys();
    async function playDays() {
      for (const day of days)
        await playDay(seed + day, Math.min(ROUNDS_IN_DAY, ROUNDS - day * ROUNDS_IN_DAY), startApp, tally);
    }
    await Promise.all(Array.from({ length: DAYS_AT_ONCE }, playDays));
    console.log(counts);
    expect(counts).not.toHaveProperty(['days failed']);
    expect(counts['answers acknowledged']).toBeGreaterThanOrEqual(ROUNDS);
  },
);
