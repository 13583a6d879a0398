import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from '@playwright/test';
import { projectRoot } from '../../build/machine.ts';
import { startServer } from '../e2e/harness/server.ts';
import { APPROACH, writeApproach } from '../e2e/harness/approach-log.ts';

/** A user's shell: the Node that started npm, and nothing that npm or this checkout added. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD$|NODE$)/.test(name))),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(path.delimiter),
};

const run = async (cwd, program, ...values) => (await promisify(execFile)(program, values, { cwd, env })).stdout;

let folder;
test.skip(process.platform === 'win32', 'npm lays out its commands differently on Windows');
test.describe.configure({ timeout: 600_000 });
test.beforeEach(() => void (folder = mkdtempSync(path.join(tmpdir(), 'debrief-install-'))));
test.afterEach(() => rmSync(folder, { recursive: true, force: true }));

async function installsReviewsAndServes(source) {
  await run(folder, 'npm', 'install', '--global', '--prefer-offline', '--prefix', folder, source);
  const debrief = path.join(folder, 'bin/debrief');
  console.log(`  on Node ${(await run(folder, 'node', '--version')).trim()}`);
  env.DEBRIEF_DATA_FOLDER = path.join(folder, 'data');
  const { events } = JSON.parse(await run(folder, debrief, 'review', writeApproach(folder), '--json'));
  expect(events).toHaveLength(1);
  expect(events[0].phi).toBeCloseTo(APPROACH.phi, 1);

  const server = await startServer({ dataFolder: env.DEBRIEF_DATA_FOLDER, command: [debrief], env });
  try {
    const page = await (await fetch(server.url)).text();
    const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], server.url));
    expect(await script.text()).toContain('Track Debrief');
  } finally {
    expect(await server.stop()).toBe(0);
  }
}

test('the tarball installs, reviews a log and serves the app', async () => {
  const packed = await run(projectRoot, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder);
  const tarball = path.join(folder, packed.trim().split('\n').at(-1));
  await installsReviewsAndServes(tarball);
});

test('the last commit installs from its git URL, reviews a log and serves the app', async () => {
  await installsReviewsAndServes(`git+${pathToFileURL(projectRoot)}`);
});
