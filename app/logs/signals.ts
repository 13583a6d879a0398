// What the viewer can plot of a run: its logs' channels, and the lead's motion where no one channel holds it.
import type { ChannelInfo } from '../../electron/contract/log.ts';
import { boundChannels, type Mapping } from '../../electron/contract/mapping.ts';
import { isRadarRole, ROLE_NAMES } from '../../electron/contract/roles.ts';
import type { Inspection } from '../../electron/contract/runs.ts';
import type { CarRole } from '../../electron/contract/viewer.ts';
import { channelKey, channelLabel } from '../import/channel-label.ts';
import type { Strings } from './strings.ts';

export interface Signal {
  label: string;
  unit: string;
  /** None for the lead's motion. */
  channel?: ChannelInfo;
  /** Its first role, so that a platoon's speed is one car's own before it is the next one's lead speed. */
  role?: CarRole;
}

const SHOWN_AT_FIRST = 4;

export const keyOf = ({ log, name }: { log: string; name: string }): string => channelKey(log, name);
const leadKey = ({ follower, role }: CarRole): string => `lead ${follower} ${role}`;

function leadRoles({ follower, roles }: Mapping['cars'][number]): CarRole[] {
  if (roles.gap) return [];
  if (roles.radar_range) return (['gap', 'relative_speed'] as const).map((role) => ({ follower, role }));
  return (roles.lead_x ?? roles.lead_latitude) ? [{ follower, role: 'gap' }] : [];
}

/** By key, the lead's first. */
export function listSignals(inspection: Inspection, t: Strings): Map<string, Signal> {
  const { cars } = inspection.mapping;
  const signals = new Map<string, Signal>();
  for (const lead of cars.flatMap(leadRoles)) {
    const [name, unit] = lead.role === 'gap' ? [t('leadGap'), 'm'] : [t('leadRelativeSpeed'), 'm/s'];
    const label = cars.length > 1 ? `${name} · ${t('car', { follower: lead.follower })}` : name;
    signals.set(leadKey(lead), { label, unit, role: lead });
  }
  for (const channel of inspection.channels)
    signals.set(keyOf(channel), { label: channelLabel(inspection, channel), unit: channel.unit, channel });
  for (const role of ROLE_NAMES) {
    for (const { follower, roles } of cars) {
      const binding = roles[role];
      if (!binding) continue;
      for (const signal of boundChannels(role, binding).flatMap(
        (name) => signals.get(channelKey(binding.log, name)) ?? [],
      )) {
        signal.unit ||= binding.unit;
        if (!isRadarRole(role)) signal.role ??= { follower, role };
      }
    }
  }
  return signals;
}

/** The first car's mapped channels and its lead, or else the first numbers of the log. */
export function firstChoice({ mapping, channels }: Inspection): string[] {
  const [car] = mapping.cars;
  // A gap from positions cannot be drawn until the logs are aligned and the antennas are placed.
  const lead = car.roles.radar_range ? leadRoles(car) : [];
  const mapped = ROLE_NAMES.flatMap((role) => {
    const binding = car.roles[role];
    if (binding) return keyOf({ log: binding.log, name: boundChannels(role, binding)[0] });
    return lead.filter((one) => one.role === role).map(leadKey);
  });
  const keys = mapped.length > 0 ? mapped : channels.filter((channel) => !channel.isText).map(keyOf);
  return [...new Set(keys)].slice(0, SHOWN_AT_FIRST);
}
