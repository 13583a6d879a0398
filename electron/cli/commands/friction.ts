import { InvalidArgumentError, Option, type Command } from 'commander';
import { fixed } from '../../contract/format-number.ts';
import { stretchColumns } from '../../contract/friction-columns.ts';
import {
  DEFAULT_FRICTION_SETTINGS,
  lockMethodSchema,
  needsSweeps,
  surfaceSchema,
  TYRES,
  type Cell,
  type LoadCells,
  type LockMethod,
  type PerTyre,
  type Surface,
} from '../../contract/friction-model.ts';
import { numberArgument, repeatable } from '../arguments.ts';
import { importLog } from '../load-logs.ts';
import { addLogOptions, type LogFlags } from '../log-options.ts';
import { printResult, refusal, textColumns, textTable } from '../output.ts';
import { withProgress } from '../progress.ts';
import { withScratchProject } from '../with-service.ts';
import { addSweepsCommand, importSweeps } from './friction-sweeps.ts';

type CellFlag = [role: string, value: number];

interface FrictionFlags extends LogFlags {
  stretch: number;
  nominalLoad: number;
  zero?: CellFlag[];
  gain?: CellFlag[];
  method: LockMethod;
  sweeps?: string[];
  surface?: Surface;
}

const CELL_ROLES = TYRES.flatMap((slip) => [`brake_force_${slip}`, `load_${slip}`]);

function parseCell(text: string): CellFlag {
  const [role, value = '', ...rest] = text.split('=');
  if (CELL_ROLES.includes(role) && rest.length === 0) return [role, numberArgument({ min: -1e9, max: 1e9 })(value)];
  throw new InvalidArgumentError(`Write it as ROLE=NUMBER. The roles are: ${CELL_ROLES.join(', ')}.`);
}

function parseGain(text: string): CellFlag {
  const flag = parseCell(text);
  if (Math.abs(flag[1]) < 1e-9) throw new InvalidArgumentError('A gain cannot be zero.');
  return flag;
}

function cellsOf(flags: FrictionFlags): LoadCells {
  const [zeros, gains] = [new Map(flags.zero), new Map(flags.gain)];
  const cells = (kind: string): PerTyre<Cell> => {
    const [low, middle, high] = TYRES.map((slip) => `${kind}_${slip}`).map((role) => ({
      zero: zeros.get(role) ?? 0,
      gain: gains.get(role) ?? 1,
    }));
    return [low, middle, high];
  };
  return { force: cells('brake_force'), load: cells('load') };
}

const c = textColumns(stretchColumns(DEFAULT_FRICTION_SETTINGS.slips));
const COLUMNS = [c.start, c.end, c.lowMu, c.middleMu, c.highMu, c.peakMu, c.peakSlip, c.lockMu, c.method, c.flags];

async function friction(file: string, flags: FrictionFlags, command: Command): Promise<void> {
  if (needsSweeps(flags.method) ? !flags.sweeps || !flags.surface : flags.sweeps) {
    command.error(
      'error: --method recalibrated and curvature need --sweeps and --surface; no other method takes --sweeps.',
    );
  }
  const { survey, warnings } = await withScratchProject(async (service) => {
    const sweepWarnings = await importSweeps(service, flags.sweeps ?? [], { surface: flags.surface });
    const { runId, warnings } = await importLog(service, file, flags);
    const settings = { stretchLength: flags.stretch, nominalLoad: flags.nominalLoad, lockMethod: flags.method };
    await service.call('friction.saveSettings', settings);
    await service.call('friction.saveSetup', { runId, setup: { cells: cellsOf(flags) } });
    await service.call('runs.update', { id: runId, details: { roadState: flags.surface ?? 'unknown' } });
    const survey = await withProgress('Measuring', (show) => service.call('friction.survey', { runId }, show));
    return { survey, warnings: [...sweepWarnings, ...warnings] };
  });
  const { obstacle, medianMu, lowestMu, soundCount, setup } = survey.run;
  if (obstacle) {
    const hint = 'Roles are given with --map ROLE=CHANNEL[@UNIT]; "debrief channels LOG" lists the channels.';
    throw refusal(`${obstacle.en} ${hint}`);
  }
  const stretches = survey.stretches.map(({ onMap, ...stretch }) => stretch);
  const document = {
    stretches,
    medianMu,
    lowestMu,
    warnings: [...warnings, ...survey.run.warnings],
    settings: { ...survey.settings, cells: setup.cells },
  };
  const summary =
    medianMu === null || lowestMu === null
      ? 'No stretch has a sound measurement.'
      : `Peak mu over ${soundCount} sound of ${stretches.length} stretches: median ${fixed(medianMu, 3)}, lowest ${fixed(lowestMu, 3)}`;
  printResult(flags, document, () => (stretches.length > 0 ? `${textTable(stretches, COLUMNS)}\n${summary}` : summary));
}

export function addFrictionCommands(program: Command): void {
  const { stretchLength, nominalLoad, lockMethod } = DEFAULT_FRICTION_SETTINGS;
  const method = new Option('--method <name>', 'how locked-wheel mu is estimated');
  const command = program
    .command('friction')
    .description("measure each stretch of road from the trailer's log")
    .argument('<log>')
    .option('--stretch <m>', 'the length of a stretch', numberArgument({ min: 1, max: 10_000 }), stretchLength)
    .option('--nominal-load <n>', 'the load on each tyre, in N', numberArgument({ min: 10, max: 100_000 }), nominalLoad)
    .option('--zero <role=reading>', 'what a load cell reads unloaded (repeatable)', repeatable(parseCell))
    .option('--gain <role=factor>', 'force = (reading - zero) * gain (repeatable)', repeatable(parseGain))
    .addOption(method.choices(lockMethodSchema.options).default(lockMethod))
    .option('--sweeps <file>', "a tyre tester's sweeps to recalibrate on (repeatable)", repeatable(String))
    .addOption(new Option('--surface <state>', 'the state of the road').choices(surfaceSchema.options));
  addLogOptions(command).action(friction);
  addSweepsCommand(program);
}
