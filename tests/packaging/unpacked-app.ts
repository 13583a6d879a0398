import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { chromium, expect } from '@playwright/test';
import { build } from 'electron-builder';
import { projectRoot } from '../../build/machine.ts';

/** An older Electron that stands in for the shipped one, where that cannot be downloaded. */
const standIn = process.env.ELECTRON_OVERRIDE_DIST_PATH;

function standInSettings(settings, folder) {
  const electronDist = path.join(folder, 'electron');
  cpSync(standIn, electronDist, { recursive: true, filter: (file) => file !== path.join(standIn, 'resources/app') });
  const version = readFileSync(path.join(standIn, 'version'), 'utf8').trim();
  // That fuse came with Electron 29.
  const shared = settings.replace(/^ +grantFileProtocolExtraPrivileges:.*\n/m, '');
  return `${shared}electronDist: ${JSON.stringify(electronDist)}\nelectronVersion: ${version}\n`;
}

/** Packages the app by electron-builder.yml into `folder`, without an installer. */
export async function buildUnpackedApp(folder) {
  const output = path.join(folder, 'release');
  const config = path.join(folder, 'electron-builder.yml');
  const settings = readFileSync(path.join(projectRoot, 'electron-builder.yml'), 'utf8');
  const redirected = settings.replace('output: release', `output: ${JSON.stringify(output)}`);
  writeFileSync(config, standIn ? standInSettings(redirected, folder) : redirected);
  await build({ projectDir: projectRoot, dir: true, publish: 'never', config });
  const [program, resources] = {
    linux: ['track-debrief', 'resources'],
    win32: ['Track Debrief.exe', 'resources'],
    darwin: ['Track Debrief.app/Contents/MacOS/Track Debrief', 'Track Debrief.app/Contents/Resources'],
  }[process.platform];
  const name = readdirSync(output).find((name) => /-unpacked$|^mac/.test(name));
  return { program: path.join(output, name, program), resources: path.join(output, name, resources) };
}

/** The stand-in cannot load the SQLite binary that ships, so it gets the one that was compiled for it. */
export function adaptToStandIn({ resources }) {
  if (!standIn) return;
  const sqlite = 'node_modules/better-sqlite3';
  copyFileSync(
    path.join(projectRoot, sqlite, 'build/Release/better_sqlite3.node'),
    path.join(resources, 'app.asar.unpacked', sqlite, `prebuilds/${process.platform}-${process.arch}.node`),
  );
}

/** The fuses shut Playwright out of the main process, so it joins the window as it would a browser. */
export async function startUnpackedApp({ program }, { cwd, env }) {
  // An unpacked folder has neither the setuid helper nor the AppArmor profile that the deb installs.
  const sandbox = process.platform === 'linux' ? ['--no-sandbox'] : [];
  const child = spawn(program, [...sandbox, '--remote-debugging-port=0', '--disable-gpu', '--lang=en-US'], {
    cwd,
    env,
  });
  const exited = once(child, 'exit');
  let printed = '';
  child.stderr.on('data', (text) => (printed += text));
  try {
    await expect.poll(() => printed).toMatch(/DevTools listening on \S+\s/);
    const endpoint = /DevTools listening on (\S+)/.exec(printed)[1];
    // Joining while the window is still being made can hang, so this waits for the title that the loaded app sets.
    const targets = async () => (await fetch(`http://${new URL(endpoint).host}/json/list`)).text();
    await expect.poll(targets).toContain('My project');
    const browser = await chromium.connectOverCDP(endpoint, { noDefaults: true });
    const [context] = browser.contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    return { page, stop: () => (child.kill('SIGTERM'), exited) };
  } catch (error) {
    child.kill('SIGKILL');
    throw error;
  }
}
