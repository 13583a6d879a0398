// Prints the figures of docs/trust.md. It runs the built command.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { median } from 'simple-statistics';
import {
  HUNDRED_CAR_LOGS,
  hundredCarRows,
  pairedWithHidden,
  ROUGH_LOGS,
  scoreHundredCar,
  scoreRough,
} from '../support/trust-scores.ts';
import { inFolder, timeDebrief } from './measure.ts';

const PEDAL_COLUMN = 77;

const eventsOf = (folder) => timeDebrief('review', folder).result.events;
const sizes = (lists) => Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, list.length]));
const medianWidth = (events) =>
  median(events.flatMap(({ phi, phiLow, phiHigh }) => (phi === null ? [] : phiHigh - phiLow)));

function withoutPedal() {
  const folder = inFolder('no-pedal');
  mkdirSync(folder);
  for (const log of readdirSync(HUNDRED_CAR_LOGS)) {
    const lines = hundredCarRows(log).map((row) => `${row.with(PEDAL_COLUMN, '0')}\n`);
    writeFileSync(path.join(folder, log), gzipSync(lines.join('')));
  }
  return folder;
}

const rough = eventsOf(ROUGH_LOGS);
console.log('Rough drives', { ...sizes(scoreRough(rough)), medianWidth: medianWidth(rough) });

const real = eventsOf(HUNDRED_CAR_LOGS);
console.log('100-Car', {
  ...sizes(scoreHundredCar(real)),
  ...sizes(Object.groupBy(real, ({ outcome }) => outcome)),
  highestPeak: Math.max(...real.map(({ peakDeceleration }) => peakDeceleration)),
  medianWidth: medianWidth(real),
});

const pairs = pairedWithHidden(real, eventsOf(withoutPedal()));
const bothSure = pairs.filter(({ press, blind }) => press.sure && blind.sure);
const differing = (some) => some.filter(({ press, blind }) => press.verdict !== blind.verdict);
console.log(
  '100-Car with the pedal hidden',
  sizes({ pairs, differing: differing(pairs), bothSure, differingThoughSure: differing(bothSure) }),
);
