import { Option, type Command } from 'commander';
import { METHOD_ERROR_COLUMNS, SWEEP_COLUMNS } from '../../contract/friction-columns.ts';
import { FEWEST_SWEEPS, surfaceSchema, type Surface } from '../../contract/friction-model.ts';
import type { Recalibration } from '../../contract/friction-results.ts';
import type { Service } from '../../service/service.ts';
import { addReadOptions, readOptionsOf, type LogFlags } from '../log-options.ts';
import { printResult, textColumns, textTable } from '../output.ts';
import { withProgress } from '../progress.ts';
import { withScratchProject } from '../with-service.ts';

interface SweepFlags extends LogFlags {
  surface?: Surface;
}

/** Returns the warnings. */
export async function importSweeps(service: Service, places: string[], flags: SweepFlags): Promise<string[]> {
  const warnings: string[] = [];
  for (const file of service.files.grantAll(places)) {
    const read = await service.call('friction.importSweeps', {
      file,
      options: readOptionsOf(flags),
      surface: flags.surface,
    });
    warnings.push(...read.warnings.map(({ en }) => en));
    if (read.known > 0)
      warnings.push(`${file.name}: sweeps that repeat others point for point are taken once: ${read.known}.`);
  }
  return warnings;
}

const c = textColumns(SWEEP_COLUMNS);
const COLUMNS = [c.name, c.surface, c.load, c.pressure, c.peakMu, c.peakSlip, c.lockMu, c.B, c.C, c.D, c.E, c.unused];

function describeErrors({ surface, count, errors, calibration }: Recalibration): string {
  const heading = `Error of locked-wheel mu, ${surface} (n = ${count}, each sweep left out in turn)`;
  const tooFew = calibration ? [] : [`Recalibration needs ${FEWEST_SWEEPS} sweeps of a surface.`];
  return [heading, textTable(errors, Object.values(textColumns(METHOD_ERROR_COLUMNS))), ...tooFew].join('\n');
}

async function sweeps(places: string[], flags: SweepFlags): Promise<void> {
  const { study, warnings } = await withScratchProject(async (service) => ({
    warnings: await importSweeps(service, places, flags),
    study: await withProgress('Fitting', (show) => service.call('friction.sweeps', {}, show)),
  }));
  if (study.sweeps.some(({ surface }) => surface === null)) {
    warnings.push('Sweeps without a surface are not used to recalibrate. Add a "surface" column, or --surface.');
  }
  const surfaces = study.surfaces.filter(({ count }) => count > 0);
  const document = {
    sweeps: study.sweeps.map(({ id, file, points, trace, excluded, simulated, ...sweep }) => sweep),
    surfaces: surfaces.map(({ lockPlot, shapePlot, ...surface }) => surface),
    warnings,
  };
  printResult(flags, document, () => [textTable(study.sweeps, COLUMNS), ...surfaces.map(describeErrors)].join('\n\n'));
}

export function addSweepsCommand(program: Command): void {
  const command = program
    .command('sweeps')
    .description("fit a tyre tester's mu-slip sweeps, and score each locked-wheel method on them")
    .argument('<table...>')
    .addOption(new Option('--surface <state>', 'for sweeps that name none').choices(surfaceSchema.options))
    .option('--json', 'print JSON, in SI units');
  addReadOptions(command).action(sweeps);
}
