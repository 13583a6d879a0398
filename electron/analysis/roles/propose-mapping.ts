import { asLeadRoles } from '../../contract/alignment.ts';
import { InputError } from '../../contract/input-error.ts';
import {
  SOLE_FOLLOWER,
  type Binding,
  type CarMapping,
  type Mapping,
  type Profile,
  type RoleChoices,
} from '../../contract/mapping.ts';
import { LEAD_MOTION_ROLES, ROLE_NAMES, ROLES, type Role } from '../../contract/roles.ts';
import { knownUnit } from '../../contract/units.ts';
import type { Channel, OpenLog } from '../log-channels.ts';
import { findChannel, looseName, similarChannels } from './find-channel.ts';

export interface MappingHints {
  /** Asked for by name: one of them must fit. */
  chosenProfiles: Profile[];
  /** Applied unasked where one fits; the first wins. */
  knownProfiles: Profile[];
  /** Single roles, which override the rest. */
  choices: RoleChoices;
}

type Roles = CarMapping['roles'];
type Choice = NonNullable<RoleChoices[Role]>;

/** What a logger records of the car that carries it. */
const OWN_MOTION_ROLES: Role[] = [
  'own_speed',
  'brake_pedal',
  'acceleration',
  'x',
  'y',
  'latitude',
  'longitude',
  'steering_angle',
  'heading',
  'yaw_rate',
  'brake_cue',
];

const MAX_CARS = 100;
const CAR_NUMBER = /\{n([+-]\d+)?\}/g;

const forCar = (name: string, car: number): string =>
  name.replace(CAR_NUMBER, (_, step?: string) => String(car + Number(step ?? 0)));

function bind(role: Role, channel: Channel, choice?: Choice): Binding {
  const unit = choice?.unit || channel.unit;
  return { ...choice, log: channel.log, channel: channel.name, unit: knownUnit(ROLES[role].quantity, unit) ?? unit };
}

function requiredNames(profile: Profile): string[] {
  return profile.headers ?? ROLE_NAMES.flatMap((role) => profile.roles[role]?.channel ?? []);
}

/** One car for each follower that the profile finds; none where it does not fit. */
function applyProfile(logs: OpenLog[], profile: Profile): CarMapping[] {
  const required = requiredNames(profile);
  const isPlatoon = required.some((name) => name !== forCar(name, 0));
  const cars: CarMapping[] = [];
  for (let follower = SOLE_FOLLOWER; follower <= (isPlatoon ? MAX_CARS : SOLE_FOLLOWER); follower++) {
    if (required.length === 0 || !required.every((name) => findChannel(logs, forCar(name, follower)))) break;
    const roles: Roles = {};
    for (const role of ROLE_NAMES) {
      const choice = profile.roles[role];
      const channel = choice && findChannel(logs, forCar(choice.channel, follower));
      if (channel) roles[role] = bind(role, channel, choice);
    }
    cars.push({ follower, roles });
  }
  return cars;
}

function selfNamedRoles(log: OpenLog): Roles {
  const roles: Roles = {};
  const byName = new Map(ROLE_NAMES.map((role) => [looseName(role), role]));
  for (const channel of log.channels) {
    const role = byName.get(looseName(channel.name));
    if (role) roles[role] ??= bind(role, channel);
  }
  return roles;
}

/** `upper` wins, and its way of giving the lead's motion replaces any other. */
function overlay(lower: Roles, upper: Roles): Roles {
  const merged = { ...lower };
  if (LEAD_MOTION_ROLES.some((role) => upper[role])) for (const role of LEAD_MOTION_ROLES) delete merged[role];
  return { ...merged, ...upper };
}

function chosenRoles(logs: OpenLog[], choices: RoleChoices, cars: CarMapping[]): Roles {
  const roles: Roles = {};
  const profiled = cars.flatMap((car) => Object.values(car.roles));
  for (const role of ROLE_NAMES) {
    const choice = choices[role];
    if (!choice) continue;
    const channel = findChannel(logs, choice.channel);
    if (!channel) throw noSuchChannel(logs, role, choice.channel);
    // A profile's unit and "no lead" codes describe the channel, so they hold when it is chosen by hand too.
    const known = profiled.find((binding) => binding.log === channel.log && binding.channel === channel.name);
    // Its sign and threshold belong to the role: a negated relative speed is a closing speed as it stands.
    const sameRole = known !== undefined && cars.some((car) => car.roles[role] === known);
    const inherited = sameRole ? known : known?.noLeadCodes && { noLeadCodes: known.noLeadCodes };
    roles[role] = bind(role, channel, { ...inherited, ...choice, unit: choice.unit || (known?.unit ?? '') });
  }
  return roles;
}

interface Profiled {
  profile: Profile | undefined;
  cars: CarMapping[];
}

function firstFit(logs: OpenLog[], profiles: Profile[]): Profiled {
  for (const profile of profiles) {
    const cars = applyProfile(logs, profile);
    if (cars.length > 0) return { profile, cars };
  }
  return { profile: undefined, cars: [{ follower: SOLE_FOLLOWER, roles: {} }] };
}

/** The profile that leads the mapping, applied to all logs, and what each further log's own profile offers. */
function fitProfiles(
  logs: OpenLog[],
  { chosenProfiles, knownProfiles }: MappingHints,
): Profiled & { further: CarMapping[][] } {
  if (chosenProfiles.length > 0 || logs.length === 1) {
    const fit = firstFit(logs, chosenProfiles.length > 0 ? chosenProfiles : knownProfiles);
    if (!fit.profile && chosenProfiles.length > 0) throw profileDoesNotFit(logs, chosenProfiles[0]);
    return { ...fit, further: [] };
  }
  const fitsNoneAlone = (profile: Profile): boolean => logs.every((log) => applyProfile([log], profile).length === 0);
  const joint = firstFit(logs, knownProfiles.filter(fitsNoneAlone));
  if (joint.profile) return { ...joint, further: [] };

  const own = logs.map((log) => firstFit([log], knownProfiles));
  const { profile } = own.find((fit) => fit.cars.length > 1) ?? own[0];
  return {
    profile: profile ?? own.find((fit) => fit.profile)?.profile,
    cars: firstFit(logs, profile ? [profile] : []).cars,
    further: own.slice(1).map((fit) => fit.cars),
  };
}

/** A further log is the lead car's where its own speed or position was chosen as the lead's. */
function isOfLead(roles: Roles, chosen: Roles): boolean {
  const asLead = asLeadRoles(roles);
  return ROLE_NAMES.some(
    (role) => asLead[role] && asLead[role].log === chosen[role]?.log && asLead[role].channel === chosen[role].channel,
  );
}

function withoutOwnMotion(roles: Roles): Roles {
  return Object.fromEntries(
    ROLE_NAMES.flatMap((role) => (roles[role] && !OWN_MOTION_ROLES.includes(role) ? [[role, roles[role]]] : [])),
  );
}

/**
 * Columns named as roles, under a profile that fits, under the roles chosen by hand. Further logs only fill the roles
 * that the first leaves free, unless a profile is asked for or is one of several logs.
 */
export function proposeMapping(logs: OpenLog[], hints: MappingHints): Mapping {
  const { profile, further, ...fit } = fitProfiles(logs, hints);
  let { cars } = fit;

  const chosen = chosenRoles(logs, hints.choices, [...cars, ...further.flat()]);
  const singling = chosen.own_speed ? 'own_speed' : 'gap';
  if (cars.length > 1 && chosen[singling]) {
    // Naming one car's speed or gap picks that car out of a platoon.
    const car = cars.find(({ roles }) => roles[singling]?.channel === chosen[singling]?.channel);
    cars = [car ?? { follower: SOLE_FOLLOWER, roles: {} }];
  }
  const offered = logs.slice(1).map((log, index) => {
    const profiled = further.at(index);
    const roles = overlay(selfNamedRoles(log), profiled?.length === 1 ? profiled[0].roles : {});
    return isOfLead(roles, chosen) ? withoutOwnMotion(roles) : roles;
  });
  const unasked = cars.length === 1 ? [selfNamedRoles(logs[0]), ...offered].reduceRight(overlay) : {};
  return {
    profile: profile?.name ?? null,
    cars: cars.map(({ follower, roles }) => ({ follower, roles: overlay(overlay(unasked, roles), chosen) })),
  };
}

const fileNames = (logs: OpenLog[]): string => logs.map((log) => log.info.name).join(', ');

function noSuchChannel(logs: OpenLog[], role: Role, name: string): InputError {
  const similar = similarChannels(logs, name).join(', ');
  return new InputError({
    en: `${fileNames(logs)} has no channel "${name}" for ${role}. Its channels include: ${similar}.`,
    ja: `${fileNames(logs)} に、${role} に指定されたチャンネル「${name}」がありません。チャンネルの例: ${similar}`,
  });
}

function profileDoesNotFit(logs: OpenLog[], profile: Profile): InputError {
  const missing = requiredNames(profile)
    .map((name) => forCar(name, SOLE_FOLLOWER))
    .filter((name) => !findChannel(logs, name))
    .join(', ');
  return new InputError({
    en: `The profile "${profile.name}" does not fit ${fileNames(logs)}, which lacks: ${missing}. Choose another profile, or map the roles one by one.`,
    ja: `プロファイル「${profile.name}」は ${fileNames(logs)} に合いません（不足: ${missing}）。別のプロファイルを選ぶか、役割を個別に割り当ててください。`,
  });
}
