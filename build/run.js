// Runs a TypeScript script, even in a fresh clone. Plain JavaScript, because Node 20 has to start it.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

const ORPHAN_CHECK_MS = 500;

const root = path.join(import.meta.dirname, '..');
const bundledNode = path.join(root, 'node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node');

/** @typedef {{ version?: string, dependencies?: object, devDependencies?: object }} Manifest */

/** @type {(file: string) => unknown} */
const readJson = (file) => JSON.parse(readFileSync(path.join(root, file), 'utf8'));

function isInstalled() {
  const { packages } = /** @type {{ packages: Record<string, Manifest> }} */ (readJson('package-lock.json'));
  return Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    if (!existsSync(path.join(root, manifest))) return false;
    return /** @type {Manifest} */ (readJson(manifest)).version === packages[`node_modules/${name}`].version;
  });
}

/** @type {(command: string) => boolean} */
function npm(command) {
  const { status } = spawnSync(`npm ${command} --global=false --loglevel=error`, {
    cwd: root,
    shell: true,
    stdio: ['ignore', process.stderr, process.stderr],
  });
  return status === 0;
}

function install() {
  console.error('Installing dependencies. This happens once.');
  // Without scripts, because npm would call a compiler for better-sqlite3, which comes with its binaries.
  if (npm('install --no-save --ignore-scripts --include=dev --include=optional --no-audit --no-fund')) return;
  fail('The dependencies could not be installed. See the messages from npm above.');
}

/** @type {(message: string) => never} */
function fail(message) {
  console.error(message);
  process.exit(1);
}

function nodeThatRunsTypeScript() {
  if (existsSync(bundledNode)) return bundledNode;
  if (process.features.typescript) return process.execPath;
  if (npm('rebuild node') && existsSync(bundledNode)) return bundledNode;
  return fail(
    `Node ${process.versions.node} needs the optional "node" package, which npm could not install. Use Node 24.`,
  );
}

if (!isInstalled()) install();

const [script, ...scriptArguments] = process.argv.slice(2);
const child = spawn(nodeThatRunsTypeScript(), [script, ...scriptArguments], {
  cwd: root,
  stdio: 'inherit',
});
for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM'])) process.on(signal, () => child.kill(signal));
child.on('exit', (code) => process.exit(code ?? 1));

// A signal to npm ends only the shell between it and this process.
const shell = process.ppid;
setInterval(() => process.ppid !== shell && child.kill(), ORPHAN_CHECK_MS).unref();
