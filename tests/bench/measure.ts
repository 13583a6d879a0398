import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { median } from 'simple-statistics';
import { debriefBin } from '../support/debrief-bin.ts';

export const folder = mkdtempSync(path.join(tmpdir(), 'debrief-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

export const inFolder = (name) => path.join(folder, name);
export const REPEATS = 3;

const peakFile = inFolder('peak');
const peakReporter = inFolder('report-peak.cjs');
// On Linux, maxRSS starts from the parent's, so the kernel's own mark for this program is read where there is one.
writeFileSync(
  peakReporter,
  `const fs = require('node:fs');
  process.on('exit', () => {
    const status = fs.existsSync('/proc/self/status') ? fs.readFileSync('/proc/self/status', 'utf8') : '';
    fs.writeFileSync(${JSON.stringify(peakFile)}, /VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? String(process.resourceUsage().maxRSS));
  });`,
);

/** A whole process, from start to exit. */
export function timeProcess(command, args) {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { ...process.env, DEBRIEF_DATA_FOLDER: inFolder('data') },
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${error ?? stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout };
}

export function timeDebrief(...args) {
  const { seconds, stdout } = timeProcess(process.execPath, ['--require', peakReporter, debriefBin, ...args, '--json']);
  return { seconds, result: JSON.parse(stdout), peakMb: (Number(readFileSync(peakFile, 'utf8')) * 1024) / 1e6 };
}

/** Runs each in turn, `REPEATS` times, and gives each one's last outcome with its median time. */
export function interleaved(...runs) {
  const rounds = Array.from({ length: REPEATS }, () => runs.map((run) => run()));
  return runs.map((_, index) => ({
    ...rounds.at(-1)[index],
    seconds: median(rounds.map((round) => round[index].seconds)),
  }));
}

export const inSeconds = (seconds) => `${seconds.toFixed(2)} s`;
