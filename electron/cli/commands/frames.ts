import type { Command } from 'commander';
import { once } from 'node:events';
import { fixed } from '../../contract/format-number.ts';
import { FileGrants } from '../../service/file-grants.ts';
import { listFrames, type ListedFrame } from '../../service/list-frames.ts';
import { addLogOptions, readOptionsOf, type LogFlags } from '../log-options.ts';
import { printable, printWarnings } from '../output.ts';

const LINES_PER_WRITE = 2000;
const KINDS = ['fd', 'remote', 'error'] as const;

/** JSON has no NaN or infinity, which a float signal can be, so those are written as words. */
function jsonLine(frame: ListedFrame): string {
  if (Object.values(frame.signals ?? {}).every(Number.isFinite)) return JSON.stringify(frame);
  return JSON.stringify(frame, (_, value: unknown) =>
    typeof value === 'number' && !Number.isFinite(value) ? String(value) : value,
  );
}

function textLine(frame: ListedFrame): string {
  const id = frame.id
    .toString(16)
    .toUpperCase()
    .padStart(frame.extended ? 8 : 3, '0');
  const signals = Object.entries(frame.signals ?? {}).map(
    ([name, value]) => `${name}=${Number(value.toPrecision(10))}`,
  );
  const rest = [frame.data, ...KINDS.filter((kind) => frame[kind]), frame.message, ...signals].filter(Boolean);
  return printable(
    `${fixed(frame.t, 6).padStart(12)}  ${frame.channel.padEnd(5)} ${id.padStart(8)}  ${rest.join(' ')}`,
  );
}

async function printFrames(file: string, flags: LogFlags): Promise<void> {
  const files = new FileGrants();
  const dbcs = (flags.dbc ?? []).map(({ bus, file: dbcFile }) => {
    const ref = files.grant(dbcFile);
    return { bus, name: ref.name, content: files.read(ref) };
  });
  const lines: string[] = [];
  const flush = (): void => void (lines.length > 0 && process.stdout.write(`${lines.splice(0).join('\n')}\n`));
  const warnings = await listFrames({
    file,
    dbcs,
    options: readOptionsOf(flags),
    onFrame(frame) {
      if (lines.push(flags.json ? jsonLine(frame) : textLine(frame)) === LINES_PER_WRITE) flush();
    },
    async drained() {
      if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain');
    },
  });
  flush();
  printWarnings(warnings);
}

export function addFramesCommand(program: Command): void {
  const command = program
    .command('frames')
    .description('list a CAN log’s frames; with --json, one to a line')
    .argument('<log>');
  addLogOptions(command).action(printFrames);
}
