// `npm test` runs the unit tests and the end-to-end scenarios; `npm test -- SUITE [ARGUMENT…]` runs one suite.
import path from 'node:path';
import { bundleAll } from './bundle.ts';
import { findOnPath, hasDisplay, projectRoot, runProgram, usableElectron } from './machine.ts';

const VIRTUAL_DISPLAY = ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 1600x1000x24'];

const tool = (script: string): string[] => [process.execPath, path.join(projectRoot, 'node_modules', script)];
const canMakeDisplay = !hasDisplay && findOnPath('xvfb-run') !== undefined;

function whyNotInElectron(): string | null {
  if (!hasDisplay && !canMakeDisplay) return 'There is no display';
  const electron = usableElectron();
  return 'problem' in electron ? electron.problem : null;
}

function chooseHost(): string {
  // Electron's package downloads it at first use, which two workers must not do at once.
  if (process.env.DEBRIEF_TEST_HOST === 'desktop') usableElectron();
  if (process.env.DEBRIEF_TEST_HOST) return process.env.DEBRIEF_TEST_HOST;
  const reason = whyNotInElectron();
  if (reason !== null) console.log(`${reason}, so the scenarios run in a browser.`);
  return reason === null ? 'desktop' : 'browser';
}

function playwright(project: string, options: string[]): Promise<number> {
  const host = chooseHost();
  const display = host === 'desktop' && canMakeDisplay ? VIRTUAL_DISPLAY : [];
  return runProgram([...display, ...tool('@playwright/test/cli.js'), 'test', `--project=${project}`, ...options], {
    env: { ...process.env, DEBRIEF_TEST_HOST: host, ELECTRON_RUN_AS_NODE: undefined },
  });
}

const suites = new Map<string, (options: string[]) => Promise<number>>([
  ['unit', (options) => runProgram([...tool('vitest/vitest.mjs'), 'run', ...options])],
  ['e2e', (options) => playwright('e2e', options)],
  ['packaging', (options) => playwright('packaging', options)],
  ['pictures', (options) => playwright('pictures', options)],
]);

const [chosen, ...options] = process.argv.slice(2);
if (chosen && !suites.has(chosen)) {
  console.error(`Usage: npm test [-- ${[...suites.keys()].join('|')} [FILE or option…]]`);
  process.exit(2);
}

for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => setImmediate(() => process.exit(1)));
await bundleAll();
const failed: string[] = [];
for (const [name, run] of suites) {
  const wanted = chosen ? name === chosen : ['unit', 'e2e'].includes(name);
  if (wanted && (await run(options)) !== 0) failed.push(name);
}
if (failed.length > 0) {
  console.error(`Failed: ${failed.join(', ')}`);
  process.exitCode = 1;
}
