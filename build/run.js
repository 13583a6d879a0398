// Runs a TypeScript script, even in a fresh clone. Plain JavaScript, because Node 20 has to start it.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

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

function install() {
  console.error('Installing dependencies. This happens once.');
  const { status } = spawnSync('npm install --no-save --include=dev --include=optional --no-audit --no-fund', {
    cwd: root,
    shell: true,
    stdio: ['ignore', process.stderr, process.stderr],
    env: { ...process.env, DEBRIEF_INSTALLING: '1' },
  });
  if (status !== 0) fail('The dependencies could not be installed. See the messages from npm above.');
}

/** @type {(message: string) => never} */
function fail(message) {
  console.error(message);
  process.exit(1);
}

function nodeThatRunsTypeScript() {
  if (existsSync(bundledNode)) return bundledNode;
  if (process.features.typescript) return process.execPath;
  return fail(
    `Node ${process.versions.node} needs the optional "node" package, which npm did not install. ` +
      'Delete node_modules and try again with install scripts allowed, or use Node 24.',
  );
}

// npm runs `prepare` at the end of our own install; the script that asked for the install builds afterwards.
if (process.env.DEBRIEF_INSTALLING) process.exit(0);
if (!isInstalled()) install();

const [script, ...scriptArguments] = process.argv.slice(2);
const child = spawn(nodeThatRunsTypeScript(), [script, ...scriptArguments], {
  cwd: root,
  stdio: 'inherit',
});
for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM'])) process.on(signal, () => child.kill(signal));
child.on('exit', (code) => process.exit(code ?? 1));
