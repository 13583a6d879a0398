import { homedir } from 'node:os';
import path from 'node:path';

/** The folder that Electron gives the desktop app, so that commands see its profiles and projects. */
export function dataFolder(): string {
  const { DEBRIEF_DATA_FOLDER, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (DEBRIEF_DATA_FOLDER) return path.resolve(DEBRIEF_DATA_FOLDER);
  const parents: Partial<Record<NodeJS.Platform, string>> = {
    win32: APPDATA || path.join(homedir(), 'AppData', 'Roaming'),
    darwin: path.join(homedir(), 'Library', 'Application Support'),
  };
  return path.join(parents[process.platform] ?? (XDG_CONFIG_HOME || path.join(homedir(), '.config')), 'Track Debrief');
}

/** A file of the build, by its path under dist/. The command runs from dist/cli. */
export function builtFile(name: string): string {
  return path.join(__dirname, '..', name);
}
