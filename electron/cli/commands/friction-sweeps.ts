import { Option, type Command } from 'commander';
import { FEWEST_SWEEPS, surfaceSchema, type Surface } from '../../contract/friction-model.ts';
import type { FittedSweep, MethodError, Recalibration } from '../../contract/friction-results.ts';
import type { Service } from '../../service/service.ts';
import { addReadOptions, readOptionsOf, type LogFlags } from '../log-options.ts';
import { printResult, textTable, type TextColumn } from '../output.ts';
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

const SWEEP_COLUMNS: TextColumn<FittedSweep>[] = [
  { title: 'sweep', value: ({ name }) => name },
  { title: 'surface', value: ({ surface }) => surface },
  { title: 'load N', value: ({ load }) => load, digits: 0 },
  { title: 'kPa', value: ({ pressure }) => pressure && pressure / 1000, digits: 0 },
  { title: 'peak mu', value: ({ peakMu }) => peakMu, digits: 3 },
  { title: 'at slip %', value: ({ peakSlip }) => peakSlip * 100, digits: 1 },
  { title: 'lock mu', value: ({ lockMu }) => lockMu, digits: 3 },
  ...(['B', 'C', 'D', 'E'] as const).map((title) => ({
    title,
    value: ({ coefficients }: FittedSweep) => coefficients[title],
    digits: 2,
  })),
  { title: 'not used', value: ({ unused }) => unused ?? '' },
];

const ERROR_COLUMNS: TextColumn<MethodError>[] = [
  { title: 'method', value: ({ method }) => method },
  { title: 'rms', value: ({ rms }) => rms, digits: 3 },
  { title: 'bias', value: ({ bias }) => bias, digits: 3 },
  { title: 'fallbacks', value: ({ fallbacks }) => fallbacks },
];

function describeErrors({ surface, count, errors, calibration }: Recalibration): string {
  const heading = `Error of locked-wheel mu, ${surface} (n = ${count}, each sweep left out in turn)`;
  const tooFew = calibration ? [] : [`Recalibration needs ${FEWEST_SWEEPS} sweeps of a surface.`];
  return [heading, textTable(errors, ERROR_COLUMNS), ...tooFew].join('\n');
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
  printResult(flags, document, () =>
    [textTable(study.sweeps, SWEEP_COLUMNS), ...surfaces.map(describeErrors)].join('\n\n'),
  );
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
