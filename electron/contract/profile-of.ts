import type { CarMapping, Mapping, Profile, RoleChoices } from './mapping.ts';
import type { ReadOptions } from './read-options.ts';
import { ROLE_NAMES, type Role } from './roles.ts';

/** The name with `{n}` for the car's number, where every car that has the role names its channel by that one rule. */
function numberedName(role: Role, cars: CarMapping[]): string | undefined {
  const patterns = cars.flatMap(({ follower, roles }) => {
    const name = roles[role]?.channel;
    return (
      name?.replace(/\d+(?=\D*$)/, (number) => {
        const step = Number(number) - follower;
        return step === 0 ? '{n}' : `{n${step > 0 ? '+' : ''}${step}}`;
      }) ?? []
    );
  });
  return cars.length > 1 && new Set(patterns).size === 1 ? patterns[0] : undefined;
}

/** A mapping as a profile for other logs like its own. */
export function profileOf(name: string, { cars }: Mapping, options: ReadOptions): Profile {
  const roles: RoleChoices = {};
  const headers = new Set<string>();
  for (const role of ROLE_NAMES) {
    const binding = cars.find((car) => car.roles[role])?.roles[role];
    if (!binding) continue;
    const { log: _, ...use } = binding;
    const channel = numberedName(role, cars) ?? use.channel;
    roles[role] = { ...use, channel };
    if (cars.every((car) => car.roles[role])) headers.add(channel);
  }
  // Where the header stands and whether the clock restarted are facts of one file, not of its logger.
  const { headerLine: _line, stepBack: _step, ...read } = options;
  return { name, headers: [...headers], ...(Object.keys(read).length > 0 && { read }), roles };
}
