// npm runs this after installing in a clone, before packing, and when it installs from a git URL.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, lstatSync, realpathSync, unlinkSync } from 'node:fs';
import path from 'node:path';
import lock from '../package-lock.json' with { type: 'json' };
import { bundleAll } from './bundle.ts';
import { projectRoot } from './machine.ts';

/**
 * Installing a git URL with --global, npm replaces the package's folder with a link to a clone that it is about to
 * delete. This puts the folder back, with the dependencies that were in it.
 */
function replaceLinkToTemporaryClone(): void {
  const installed = path.join(execSync('npm root --global', { encoding: 'utf8' }).trim(), lock.name);
  const isLink = existsSync(installed) && lstatSync(installed).isSymbolicLink();
  if (!isLink || realpathSync(installed) !== realpathSync(projectRoot)) return;
  unlinkSync(installed);
  const dependencies = Object.entries(lock.packages)
    .filter(([folder, entry]) => folder !== '' && !('dev' in entry) && existsSync(folder))
    .map(([folder]) => folder);
  for (const name of ['package.json', 'dist', ...dependencies]) {
    cpSync(name, path.join(installed, name), { recursive: true, verbatimSymlinks: true });
  }
}

await bundleAll();
if (process.env.npm_config_global === 'true' && path.basename(projectRoot).startsWith('git-clone')) {
  replaceLinkToTemporaryClone();
}
