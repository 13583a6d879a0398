import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { projectRoot } from '../../../build/machine.ts';

const builtCommand = [process.execPath, path.join(projectRoot, 'dist/cli/debrief.cjs')];

/** Runs `debrief serve` on a free port until `stop`, which gives its exit code. */
export async function startServer({ dataFolder, project, command = builtCommand, env = process.env }) {
  const [program, ...start] = command;
  const child = spawn(program, [...start, 'serve', ...(project ? [project] : []), '--port', '0'], {
    env: { ...env, DEBRIEF_DATA_FOLDER: dataFolder },
  });
  const exited = once(child, 'exit');
  let printed = '';
  child.stderr.on('data', (text) => (printed += text));
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => {
      printed += text;
      const address = /http:\/\/127\.0\.0\.1:\d+\/\w+\//.exec(printed);
      if (address) resolve(address[0]);
    });
    exited.then(() => reject(new Error(`debrief serve ended early:\n${printed}`)), reject);
  });
  return {
    url,
    pid: child.pid,
    async stop() {
      child.kill('SIGTERM');
      return (await exited)[0];
    },
  };
}
