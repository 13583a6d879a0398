import type { Command } from 'commander';
import { fixed } from '../../contract/format-number.ts';
import { estimated, PASS_COLUMNS } from '../../contract/passing-columns.ts';
import type { IdentifiedPass, PassingDriver } from '../../contract/passing.ts';
import { byParameter, PARAMETER_NAMES, type ParameterName } from '../../contract/risk-potential.ts';
import { importLog } from '../load-logs.ts';
import { addLogOptions, type LogFlags } from '../log-options.ts';
import { printResult, refusal, textColumns, textTable, type TextColumn } from '../output.ts';
import { withProgress } from '../progress.ts';
import { addSetupOptions, setupOf, type SetupFlags } from '../steering-options.ts';
import { withScratchProject } from '../with-service.ts';

interface IdentifyFlags extends LogFlags, SetupFlags {
  scene: string;
  positionsOnly?: boolean;
}

/** The public shape of a pass. Fields may be added, and never renamed. */
function publicPass(pass: IdentifiedPass) {
  const { time, speed, passingDistance, direction, sources, estimates, fit, unusual } = pass;
  return {
    ...{ time, speed, passingDistance, direction, sources },
    ...byParameter((name) => estimated(name, 'value')(pass)),
    standardErrors: byParameter((name) => estimated(name, 'standardError')(pass)),
    undetermined: Object.fromEntries(
      Object.entries(estimates).flatMap(([name, estimate]) => ('doubt' in estimate ? [[name, estimate.doubt]] : [])),
    ),
    explained: fit?.explained ?? null,
    rmsError: fit?.rmsError ?? null,
    unusual,
  };
}

const c = textColumns(PASS_COLUMNS);
const withError = (name: ParameterName): TextColumn<IdentifiedPass> => ({
  ...c[name],
  value: ({ estimates: { [name]: found } }) =>
    'value' in found ? `${fixed(found.value, 2)} ± ${Math.max(found.standardError, 0.01).toFixed(2)}` : null,
});
const COLUMNS = [c.number, c.time, c.speed, ...PARAMETER_NAMES.map(withError), c.explained, c.steeringFrom];

function describeDriver({ passes, habit }: PassingDriver): string {
  const table = textTable(passes, COLUMNS);
  if (passes.length === 1) return table;
  const summary = textTable(PARAMETER_NAMES, [
    { label: 'parameter', value: (name) => `${c[name].label} ${c[name].unit}` },
    { label: 'passes', value: (name) => habit[name].count },
    { label: 'mean', value: (name) => habit[name].mean, digits: 2 },
    { label: 'SD', value: (name) => habit[name].standardDeviation, digits: 2 },
  ]);
  const flags = passes.flatMap(({ number, unusual }) =>
    (unusual ?? []).map(({ en }) => `Pass ${number} is unusual. ${en}`),
  );
  return [table, summary, ...flags].join('\n\n');
}

const notesOf = ({ runName, number, notes }: IdentifiedPass): string[] =>
  notes.map(({ en }) => `${runName}, pass ${number}: ${en}`);

async function identify(log: string, flags: IdentifyFlags): Promise<void> {
  const steeringSetup = await setupOf(flags, []);
  const { scene, study, readingWarnings } = await withScratchProject(async (service) => {
    await service.call('steering.saveSetup', steeringSetup);
    const { scene, warnings } = await service.call('passing.readSceneFile', { file: service.files.grant(flags.scene) });
    const run = await importLog(service, log, flags);
    const setUp = { name: 'scene', scene, runIds: [run.runId], positionsOnly: flags.positionsOnly };
    const { id: sceneId } = await service.call('passing.saveScene', setUp);
    const study = await withProgress('Identifying', (show) => service.call('passing.study', { sceneId }, show));
    return { scene, study, readingWarnings: [...warnings.map(({ en }) => en), ...run.warnings] };
  });
  const driver = study.drivers.at(0);
  const notes = driver?.passes.flatMap(notesOf) ?? [];
  const warnings = [...study.warnings.map(({ en }) => en), ...notes, ...readingWarnings];
  if (!driver || PARAMETER_NAMES.every((name) => driver.habit[name].count === 0)) throw refusal(warnings.join('\n'));
  const document = {
    ...byParameter((name) => driver.habit[name].mean),
    standardDeviations: byParameter((name) => driver.habit[name].standardDeviation),
    passes: driver.passes.map(publicPass),
    warnings,
    scene,
    vehicle: { ...steeringSetup.vehicle, steeringRatio: scene.steeringRatio },
  };
  printResult(flags, document, () => describeDriver(driver));
}

export function addPassingCommands(program: Command): void {
  const command = program
    .command('identify')
    .description('identify the risk-potential driver from passes of a parked car')
    .argument('<log>')
    .requiredOption('--scene <file>', 'the road and the parked car, as JSON')
    .option('--positions-only', 'derive heading, steering and speed from the path, even where they are logged');
  addLogOptions(addSetupOptions(command)).action(identify);
}
