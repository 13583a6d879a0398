import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './scratch.ts';

const inCheckout = (file) => path.join(import.meta.dirname, '../..', file);

/** Why a call has no answer: `kind` is the service's own, or 'killed'. */
export class Refusal extends Error {
  constructor(kind, message) {
    super(message);
    this.kind = kind;
  }
}

/** Gives a function that starts the service in a process that can be killed. A bundle starts several times faster. */
export function appStarter() {
  const folder = scratchFolder();
  const outfile = path.join(folder, 'app.cjs');
  const entryPoints = [inCheckout('tests/safekeeping/children/app.ts')];
  buildSync({ entryPoints, outfile, bundle: true, platform: 'node', minify: true, external: ['better-sqlite3'] });
  const running = new Set();
  onTestFinished(() => Promise.all([...running].map((kill) => kill())));

  /** `through` is a command that starts it under some limit. */
  return ({ dataFolder, through = [] }) => {
    const [program, ...rest] = [...through, process.execPath, outfile, inCheckout('dist/import-worker.cjs')];
    const env = { DEBRIEF_DATA_FOLDER: dataFolder, NODE_PATH: inCheckout('node_modules'), NODE_COMPILE_CACHE: folder };
    const child = spawn(program, rest, {
      env: { ...process.env, ...env, TMPDIR: folder },
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    });
    const waiting = new Map();
    const ended = once(child, 'close');
    let hasEnded = false;
    const endCalls = () => waiting.forEach((answer) => answer({ failure: { kind: 'killed', wording: {} } }));
    void ended.then(() => ((hasEnded = true), endCalls()));
    child.on('message', ({ id, reply }) => waiting.get(id)(reply));
    const kill = () => (running.delete(kill), child.kill('SIGKILL'), ended);
    running.add(kill);

    async function call(name, input = {}) {
      const reply = await new Promise((answer) => {
        const id = waiting.size;
        waiting.set(id, answer);
        if (hasEnded) endCalls();
        else child.send(JSON.stringify({ id, name, input }), () => undefined);
      });
      if (reply.ok) return reply.value;
      throw new Refusal(reply.failure.kind, `${name}: ${reply.failure.wording.en ?? 'the process ended'}`);
    }
    return { pid: child.pid, call, kill };
  };
}
