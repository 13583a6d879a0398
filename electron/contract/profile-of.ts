import { headerlessWidth, type Headerless } from './headerless.ts';
import type { CarMapping, Mapping, Profile, RoleChoices } from './mapping.ts';
import { isRadarRole, ROLE_NAMES, type Role } from './roles.ts';
import type { Inspection } from './runs.ts';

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

/** The shape of the run's first log, where that is a table without a header. */
function headerlessOf({ logs: [{ hash, options, streams }], channels }: Inspection): Headerless | undefined {
  const names = channels.filter(({ log }) => log === hash).map(({ name }) => name);
  const columns = headerlessWidth(names, options.timeColumn);
  if (columns === undefined) return undefined;
  // The rate is a mean, so it is the logger's own only where no hole has lowered it.
  const { rate, longestStep, count } = streams[0];
  const isSteady = rate !== null && longestStep * rate <= Math.max(2, count / 20);
  return { columns, ...(isSteady && { rate: Number(rate.toPrecision(2)) }) };
}

/** A mapping as a profile for other logs like its own. */
export function profileOf(name: string, { cars }: Mapping, inspection: Inspection): Profile {
  const roles: RoleChoices = {};
  const headers = new Set<string>();
  for (const role of ROLE_NAMES) {
    const binding = cars.find((car) => car.roles[role])?.roles[role];
    if (!binding) continue;
    const { log: _, ...use } = binding;
    const channel = (isRadarRole(role) ? undefined : numberedName(role, cars)) ?? use.channel;
    roles[role] = { ...use, channel };
    if (cars.every((car) => car.roles[role])) headers.add(channel);
  }
  // Where the header stands and whether the clock restarted are facts of one file, not of its logger.
  const { headerLine: _line, stepBack: _step, ...read } = inspection.logs[0].options;
  const headerless = headerlessOf(inspection);
  return {
    name,
    headers: [...headers],
    ...(headerless && { headerless }),
    ...(Object.keys(read).length > 0 && { read }),
    roles,
  };
}
