import { InvalidArgumentError, type Command } from 'commander';
import type { Ranged } from '../contract/ranged-numbers.ts';
import { DEFAULT_STEERING_SETUP, STEERING_RANGES, type SteeringSetup } from '../contract/steering-settings.ts';
import { numberArgument, repeatable } from './arguments.ts';
import { withProject } from './with-service.ts';

/** A setting's group and name, and its value in SI units. */
export type Change = [group: keyof typeof STEERING_RANGES, name: string, value: number | undefined];

export interface SetupFlags {
  project?: string;
  set?: Change[];
}

export const rangedArgument = ([, min, max]: Ranged): ((text: string) => number) => numberArgument({ min, max });

function parseChange(text: string): Change {
  const settings = Object.entries(STEERING_RANGES).flatMap(([group, ranges]) =>
    Object.entries<Ranged>(ranges).map(([name, range]) => ({ group: group as Change[0], name, range })),
  );
  const setting = settings.find(({ group, name }) => text.startsWith(`${group}.${name}=`));
  if (setting) return [setting.group, setting.name, rangedArgument(setting.range)(text.slice(text.indexOf('=') + 1))];
  const names = settings.map(({ group, name }) => `${group}.${name}`).join(', ');
  throw new InvalidArgumentError(`Write it as NAME=VALUE. The names are: ${names}.`);
}

export function addSetupOptions(command: Command): Command {
  return command
    .option('--project <file>', 'start from this project’s car and steering settings')
    .option(
      '--set <name=value>',
      'any setting in SI units, as in vehicle.mass=1800 (repeatable)',
      repeatable(parseChange),
    );
}

/** The defaults or the project's settings, then `--set`, then those `changes` that have a value. */
export async function setupOf({ project, set = [] }: SetupFlags, changes: Change[]): Promise<SteeringSetup> {
  const start =
    project === undefined
      ? DEFAULT_STEERING_SETUP
      : await withProject(project, (service) => service.call('steering.setup', {}));
  return [...set, ...changes].reduce(
    (setup, [group, name, value]) =>
      value === undefined ? setup : { ...setup, [group]: { ...setup[group], [name]: value } },
    start,
  );
}
