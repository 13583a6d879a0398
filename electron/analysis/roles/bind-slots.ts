import { InputError } from '../../contract/input-error.ts';
import { boundChannels, type Binding } from '../../contract/mapping.ts';
import type { Role } from '../../contract/roles.ts';
import { MAX_SLOTS } from '../../contract/slot-names.ts';
import type { Wording } from '../../contract/wording.ts';
import type { Series } from '../../models/numerics/series.ts';
import type { OpenLog } from '../log-channels.ts';
import { bindRole } from './read-role.ts';

export interface BoundSlots {
  warnings: Wording[];
  read(): Series[];
}

/** `bindRole` for each slot of a radar's role. Any other role has one. */
export function bindSlots(logs: OpenLog[], role: Role, binding: Binding): BoundSlots {
  const names = boundChannels(role, binding);
  if (names.length > MAX_SLOTS) {
    const log = logs.find(({ info }) => info.hash === binding.log) ?? logs[0];
    throw new InputError({
      en: `${log.info.name}: "${binding.channel}" (${role}) names more than ${MAX_SLOTS} slots, the limit for a radar. Give a range of them, as in {1..${MAX_SLOTS}}.`,
      ja: `${log.info.name}:「${binding.channel}」（${role}）のスロット数がレーダーの上限（${MAX_SLOTS} 個）を超えています。{1..${MAX_SLOTS}} のように範囲を指定してください。`,
    });
  }
  const slots = names.map((channel) => bindRole(logs, role, { ...binding, channel }));
  return {
    // What is said of one slot holds for its like, and would be said up to 64 times.
    warnings: slots.find(({ warnings }) => warnings.length > 0)?.warnings ?? [],
    read: () => slots.map((slot) => slot.read()),
  };
}
