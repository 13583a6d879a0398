import { spawnSync } from 'node:child_process';
import { debriefBin } from './debrief-bin.ts';
import { scratchFolder } from './scratch.ts';

/** Runs the built command, with a data folder of its own. */
export function debrief(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [debriefBin, ...args.map(String)], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { ...process.env, DEBRIEF_DATA_FOLDER: scratchFolder() },
  });
  return { status, stdout, stderr };
}

/** The document that the command prints with `--json`. Throws what it said if it fails. */
export function debriefJson(...args) {
  const { status, stdout, stderr } = debrief(...args, '--json');
  if (status !== 0) throw new Error(`debrief exited with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}
