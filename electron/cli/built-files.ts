import path from 'node:path';

/** A file of the build, by its path under dist/. The command runs from dist/cli. */
export function builtFile(name: string): string {
  return path.join(__dirname, '..', name);
}
