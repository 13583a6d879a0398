#!/usr/bin/env node
// Starts the `debrief` command. It loads next to nothing, because on an old Node it only starts a newer one.
import type * as ChildProcess from 'node:child_process';
import nodeModule from 'node:module';
import { constants } from 'node:os';
import path from 'node:path';

/** better-sqlite3's binaries need this Node-API version (Node 22.14), and crash on an older one. */
const NODE_API_NEEDED = 10;
const ORPHAN_CHECK_MS = 1000;

const load = nodeModule.createRequire(__filename);

function findNewerNode(): string | undefined {
  try {
    return load.resolve(process.platform === 'win32' ? 'node/bin/node.exe' : 'node/bin/node');
  } catch {
    return undefined;
  }
}

function refuse(): void {
  console.error(
    `debrief needs Node 22.14 or newer, or its optional "node" package; this is Node ${process.versions.node}, ` +
      'and that package is missing or cannot run here.\n' +
      'Install debrief again without --omit=optional and --ignore-scripts, or use a newer Node.',
  );
  process.exitCode = 1;
}

function rerunUnder(node: string): void {
  const { spawn } = load('node:child_process') as typeof ChildProcess;
  const child = spawn(node, [__filename, ...process.argv.slice(2)], {
    stdio: 'inherit',
    env: { ...process.env, DEBRIEF_LAUNCHER_PID: String(process.pid) },
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  child.on('error', refuse);
  child.on('exit', (code, signal) => {
    if (signal === null) process.exit(code);
    process.exitCode = 128 + constants.signals[signal];
    process.removeAllListeners(signal).kill(process.pid, signal);
  });
}

/** A launcher that is killed outright cannot pass that on. */
function endWithLauncher(launcherPid: number): void {
  setInterval(() => {
    if (process.ppid !== launcherPid) process.kill(process.pid, 'SIGTERM');
  }, ORPHAN_CHECK_MS).unref();
}

const launcherPid = Number(process.env.DEBRIEF_LAUNCHER_PID);
const wasRerun = launcherPid === process.ppid;

if (Number(process.versions.napi) >= NODE_API_NEEDED) {
  if (wasRerun) endWithLauncher(launcherPid);
  // The variable carries the cache to the import thread.
  const { directory } = nodeModule.enableCompileCache();
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
  load(path.join(__dirname, 'main.cjs'));
} else {
  const node = wasRerun ? undefined : findNewerNode();
  if (node) rerunUnder(node);
  else refuse();
}
