import type { ChannelInfo, LogInfo } from './log.ts';
import type { CarMapping } from './mapping.ts';
import type { Role } from './roles.ts';
import { knownUnit } from './units.ts';

/**
 * When `other` begins, in s after `first` does, by their clocks. Null where either has no date, or where the dates say
 * that they never ran together, as a clock in another time zone does.
 */
export function offsetByClock(first: LogInfo, other: LogInfo): number | null {
  if (first.startTime === null || other.startTime === null) return null;
  const offset = other.startTime - first.startTime;
  return offset < first.duration && offset + other.duration > 0 ? offset : null;
}

/** The channel most likely to be a log's own speed: the one mapped so, or else its only speed. */
export function ownSpeedChannel(log: string, channels: ChannelInfo[], roles: CarMapping['roles']): string | undefined {
  if (roles.own_speed?.log === log) return roles.own_speed.channel;
  const differences = [roles.relative_speed?.channel, roles.closing_speed?.channel];
  const speeds = channels.filter(
    (channel) => channel.log === log && knownUnit('speed', channel.unit) && !differences.includes(channel.name),
  );
  return speeds.length === 1 ? speeds[0].name : speeds.find(({ name }) => /^own[ _]?speed$/i.test(name))?.name;
}

const AS_LEAD: [own: Role, lead: Role][] = [
  ['own_speed', 'lead_speed'],
  ['x', 'lead_x'],
  ['y', 'lead_y'],
  ['latitude', 'lead_latitude'],
  ['longitude', 'lead_longitude'],
];

/** What the lead car logged of itself, as roles of the car that follows it. */
export function asLeadRoles(roles: CarMapping['roles']): CarMapping['roles'] {
  return Object.fromEntries(AS_LEAD.flatMap(([own, lead]) => (roles[own] ? [[lead, roles[own]]] : [])));
}
