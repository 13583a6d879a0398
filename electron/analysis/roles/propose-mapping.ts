import { asLeadRoles } from '../../contract/alignment.ts';
import { pick } from '../../contract/fields.ts';
import { InputError } from '../../contract/input-error.ts';
import {
  boundChannels,
  SOLE_FOLLOWER,
  type Binding,
  type CarMapping,
  type Mapping,
  type Profile,
  type RoleChoices,
} from '../../contract/mapping.ts';
import { foldChannel } from '../../contract/names.ts';
import { isRadarRole, LEAD_MOTION_ROLES, RADAR_ROLES, ROLE_NAMES, ROLES, type Role } from '../../contract/roles.ts';
import { ANY_SLOT, slotPattern } from '../../contract/slot-names.ts';
import { knownUnit } from '../../contract/units.ts';
import type { Channel, OpenLog } from '../log-channels.ts';
import { findChannel, findSlots, similarChannels } from './find-channel.ts';
import { fitsHeaderless, storedHeaderlessTable } from './headerless-fit.ts';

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
  'assist_active',
  'acceleration',
  'x',
  'y',
  'latitude',
  'longitude',
  'steering_angle',
  'heading',
  'yaw_rate',
  'brake_cue',
  ...RADAR_ROLES,
];

const MAX_CARS = 100;
const CAR_NUMBER = /\{n([+-]\d+)?\}/g;

const forCar = (name: string, car: number): string =>
  name.replace(CAR_NUMBER, (_, step?: string) => String(car + Number(step ?? 0)));

/** One channel, or all the slots of a radar's role under one name. */
type Source = Pick<Channel, 'log' | 'name' | 'unit'>;

function findSource(logs: OpenLog[], role: Role, name: string): Source | undefined {
  if (!isRadarRole(role)) return findChannel(logs, name);
  const slots = findSlots(logs, name);
  if (slots.length === 0) return undefined;
  // One unit serves all slots, so slots that disagree leave it to be said.
  const units = new Set(slots.map(({ unit }) => knownUnit(ROLES[role].quantity, unit) ?? unit));
  return { log: slots[0].log, name: slotPattern(slots.map((slot) => slot.name)), unit: [...units].join(', ') };
}

const isPresent = (logs: OpenLog[], name: string): boolean =>
  findChannel(logs, name) !== undefined || (name.includes('{') && findSlots(logs, name).length > 0);

function bind(role: Role, channel: Source, choice?: Choice): Binding {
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
    if (required.length === 0 || !required.every((name) => isPresent(logs, forCar(name, follower)))) break;
    const roles: Roles = {};
    for (const role of ROLE_NAMES) {
      const choice = profile.roles[role];
      const channel = choice && findSource(logs, role, forCar(choice.channel, follower));
      if (channel) roles[role] = bind(role, channel, choice);
    }
    cars.push({ follower, roles });
  }
  return cars;
}

function selfNamedRoles(log: OpenLog): Roles {
  const roles: Roles = {};
  const byName = new Map(ROLE_NAMES.map((role) => [foldChannel(role), role]));
  for (const channel of log.channels) {
    const role = byName.get(foldChannel(channel.name));
    if (role) roles[role] ??= bind(role, channel);
  }
  for (const role of RADAR_ROLES) {
    const slots = findSource([log], role, `${role}_${ANY_SLOT}`);
    if (slots) roles[role] = bind(role, slots);
  }
  return roles;
}

/** `upper` wins, and its way of giving the lead's motion or an object's side replaces any other. */
function overlay(lower: Roles, upper: Roles): Roles {
  const merged = { ...lower };
  if (LEAD_MOTION_ROLES.some((role) => upper[role])) for (const role of LEAD_MOTION_ROLES) delete merged[role];
  if (upper.radar_azimuth) delete merged.radar_lateral;
  if (upper.radar_lateral) delete merged.radar_azimuth;
  return { ...merged, ...upper };
}

function chosenRoles(logs: OpenLog[], choices: RoleChoices, cars: CarMapping[]): Roles {
  const roles: Roles = {};
  const profiled = cars.flatMap((car) => Object.values(car.roles));
  for (const role of ROLE_NAMES) {
    const choice = choices[role];
    if (!choice) continue;
    const channel = findSource(logs, role, choice.channel);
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

/** Every table without a header has a "Column 5", so such a profile must know the table by its shape. */
function mayApplyUnasked(logs: OpenLog[], { headerless }: Profile): boolean {
  if (!headerless) return true;
  return logs.some((log) => {
    const table = storedHeaderlessTable(log);
    return table !== undefined && fitsHeaderless(headerless, table);
  });
}

/** The profile that leads the mapping, applied to all logs, and what each further log's own profile offers. */
function fitProfiles(logs: OpenLog[], hints: MappingHints): Profiled & { further: CarMapping[][] } {
  const { chosenProfiles } = hints;
  const knownFor = (some: OpenLog[]): Profile[] => hints.knownProfiles.filter((each) => mayApplyUnasked(some, each));
  if (chosenProfiles.length > 0 || logs.length === 1) {
    const fit = firstFit(logs, chosenProfiles.length > 0 ? chosenProfiles : knownFor(logs));
    if (!fit.profile && chosenProfiles.length > 0) throw profileDoesNotFit(logs, chosenProfiles[0]);
    return { ...fit, further: [] };
  }
  const fitsNoneAlone = (profile: Profile): boolean => logs.every((log) => applyProfile([log], profile).length === 0);
  const joint = firstFit(logs, knownFor(logs).filter(fitsNoneAlone));
  if (joint.profile) return { ...joint, further: [] };

  const own = logs.map((log) => firstFit([log], knownFor([log])));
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

const withoutOwnMotion = (roles: Roles): Roles =>
  pick(roles, ...ROLE_NAMES.filter((role) => roles[role] && !OWN_MOTION_ROLES.includes(role)));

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

function noSuchChannel(logs: OpenLog[], role: Role, pattern: string): InputError {
  const name = boundChannels(role, { channel: pattern }).find((each) => !findChannel(logs, each)) ?? pattern;
  const similar = similarChannels(logs, name).join(', ');
  return new InputError({
    en: `${fileNames(logs)} has no channel "${name}" for ${role}. Its channels include: ${similar}.`,
    ja: `${fileNames(logs)} に、${role} に指定されたチャンネル「${name}」がありません。チャンネルの例: ${similar}`,
  });
}

function profileDoesNotFit(logs: OpenLog[], profile: Profile): InputError {
  const missing = requiredNames(profile)
    .map((name) => forCar(name, SOLE_FOLLOWER))
    .filter((name) => !isPresent(logs, name))
    .join(', ');
  return new InputError({
    en: `The profile "${profile.name}" does not fit ${fileNames(logs)}, which lacks: ${missing}. Choose another profile, or map the roles one by one.`,
    ja: `プロファイル「${profile.name}」は ${fileNames(logs)} に合いません（不足: ${missing}）。別のプロファイルを選ぶか、役割を個別に割り当ててください。`,
  });
}
