import { chmod, copyFile, mkdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { licencesOf } from './licences.ts';

const entryPoints = {
  'desktop/main': 'electron/desktop/main.ts',
  'desktop/preload': 'electron/desktop/preload.ts',
  'desktop/utility': 'electron/desktop/utility.ts',
  'cli/debrief': 'electron/cli/debrief.ts',
  'cli/main': 'electron/cli/main.ts',
  'cli/model-process': 'electron/cli/model-process.ts',
  'import-worker': 'electron/service/import-worker.ts',
};

/**
 * Node loads a script several times faster when all of it is ASCII. esbuild escapes other letters everywhere but in
 * regular expressions, where the same escape means the same. A backslash that already stands before one is dropped.
 */
function inAscii(script: string): string {
  return script.replace(/\\\\|\\?([\u0080-\uffff])/g, (match, letter?: string) =>
    letter === undefined ? match : `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export async function bundleNodeSide(): Promise<void> {
  const { metafile, outputFiles } = await esbuild.build({
    entryPoints,
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node18',
    // The last two are optional speed-ups of `ws`, which does without them.
    external: ['electron', 'better-sqlite3', 'bufferutil', 'utf-8-validate'],
    // Less to read at each start. Names stay, for the stack traces in the support log.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    metafile: true,
    write: false,
    logLevel: 'warning',
    logOverride: { 'empty-import-meta': 'error' },
  });
  for (const file of outputFiles) {
    await mkdir(path.dirname(file.path), { recursive: true });
    await writeFile(file.path, inAscii(file.text));
  }
  await writeFile('dist/licences.md', licencesOf(Object.keys(metafile.inputs)));
  await chmod('dist/cli/debrief.cjs', 0o755);
  await copyFile('build/icon.png', 'dist/desktop/icon.png');
}

export async function bundleRenderer(): Promise<void> {
  const vite = await import('vite');
  await vite.build();
}

export async function bundleAll(): Promise<void> {
  await Promise.all([bundleNodeSide(), bundleRenderer()]);
}
