// Each takes the engineer that it happens to, the other one, and the day's `below(n)`, a seeded whole number under n.
import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { setImmediate as turn, setTimeout as pause } from 'node:timers/promises';
import { expect } from 'vitest';
import { readStudy } from '../../../electron/analysis/ratings/subjects.ts';
import { openRecovering } from '../../../electron/store/open-project.ts';
import { answersIn, expectAll, unlessCutOff } from './engineer.ts';

/** Copies the one file, without its journal or backups, and finds in it all that it was said to hold. */
export function expectWholeAlone({ file, folder, inFile, tally }) {
  const copy = path.join(folder, 'alone', 'copy.debrief');
  mkdirSync(path.dirname(copy));
  copyFileSync(file, copy);
  let hasLostLogs = false;
  const project = openRecovering(copy, 'write', {
    mended({ runsWithoutLogs }) {
      hasLostLogs = runsWithoutLogs.length > 0;
      tally('lone copies mended');
    },
  });
  try {
    expectAll(inFile.answers, answersIn(readStudy(project).ratings));
    for (const [hash, rows] of hasLostLogs ? [] : inFile.logs) {
      const log = project.logs.find(hash);
      const { values } = project.samples.readChannel(log, project.samples.channels(log)[0]);
      expect([values.length, values.at(-1)]).toEqual([rows, expect.closeTo((rows - 1) / 7, 6)]);
    }
  } finally {
    project.close();
    rmSync(path.dirname(copy), { recursive: true });
  }
}

async function entry(one, _, below) {
  await one.start();
  for (let left = 1 + below(4); left > 0; left--) {
    await one.enter().catch(async (error) => {
      unlessCutOff(error);
      await one.check();
      await one.enter();
    });
  }
}

/** It is left running, so that whatever comes next falls into it. */
async function importLog(one, _, below) {
  await one.start();
  await one.check();
  one.background = one.importLog(below(4) === 0 ? 40_000 : 100 + below(1000)).catch(unlessCutOff);
  await pause(below(100));
}

async function merge(one, other) {
  await one.start();
  await one.check();
  await one.mergeFrom(other);
}

/** In a stream of answers, and perhaps of a merge: at some moment, or as soon as a commit is seen to be under way. */
async function kill(one, other, below) {
  await one.start();
  if (one.wasReplaced) await one.check();
  const merging = below(3) === 0 && one.mergeFrom(other).catch(unlessCutOff);
  await one.enter().catch(unlessCutOff);
  let isTyping = true;
  const typing = (async () => {
    for (let left = 12; left > 0; left--) await one.enter();
  })()
    .catch(unlessCutOff)
    .finally(() => (isTyping = false));
  await pause(below(30));
  if (below(3) > 0) while (isTyping && !existsSync(`${one.file}-journal`)) await turn();
  for (const until = performance.now() + below(2000) / 1000; performance.now() < until;);
  await one.kill();
  await Promise.all([typing, merging]);
  if (existsSync(`${one.file}-journal`)) one.tally('kills that left a journal');
  expectWholeAlone(one);
}

/** The other's one file takes this one's place, whether or not either app is running. */
async function copy(one, other, below) {
  await other.background;
  const inPlace = below(2) === 0;
  // Two programs that write into one file at the same moment ruin it, whatever the app does.
  if (inPlace) await one.background;
  copyFileSync(other.file, inPlace ? one.file : `${one.file}.part`);
  if (!inPlace) renameSync(`${one.file}.part`, one.file);
  one.inFile = structuredClone(other.inFile);
  one.wasReplaced = true;
}

function rename(one, _, below) {
  const [folder, name] = [path.dirname(one.file), path.basename(one.file)];
  if (below(2) === 0) {
    renameSync(one.file, (one.file = path.join(folder, one.newName('.debrief'))));
  } else {
    const renamed = path.join(path.dirname(folder), one.newName());
    renameSync(folder, renamed);
    one.file = path.join(renamed, name);
  }
}

export const ACTIONS = { entry, import: importLog, kill, copy, rename, merge };
