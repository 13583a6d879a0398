import { foldChannel } from '../../contract/names.ts';
import { ANY_SLOT, namesInAnySlot, slotNames } from '../../contract/slot-names.ts';
import type { Channel, OpenLog } from '../log-channels.ts';

/**
 * The channel that a person means by `name`: its exact name, or else a loose spelling, the header with its unit, or a
 * CAN signal without its message where only one has that name. `FILE:NAME` looks in one of a run's logs.
 */
export function findChannel(logs: OpenLog[], name: string): Channel | undefined {
  const named = logs.find((log) => name.startsWith(`${log.info.name}:`));
  if (named) return findChannel([named], name.slice(named.info.name.length + 1));
  const channels = logs.flatMap((log) => log.channels);
  const exact = channels.find((channel) => channel.name === name);
  if (exact) return exact;
  const folded = foldChannel(name);
  const spellings = ({ name, unit }: Channel): string[] => [name, `${name}[${unit}]`, `${name}(${unit})`];
  const loose = channels.find((channel) => spellings(channel).some((spelling) => foldChannel(spelling) === folded));
  if (loose) return loose;
  const signals = channels.filter((channel) => foldChannel(channel.name).endsWith(`.${folded}`));
  return signals.length === 1 ? signals[0] : undefined;
}

/** The channels that a radar's role names, in slot order and all of one log. Empty where any of them is missing. */
export function findSlots(logs: OpenLog[], pattern: string): Channel[] {
  for (const log of logs) {
    const prefix = `${log.info.name}:`;
    const own = pattern.startsWith(prefix) ? pattern.slice(prefix.length) : pattern;
    const present = log.channels.map(({ name }) => name);
    const names = own.includes(ANY_SLOT) ? namesInAnySlot(own, present, foldChannel) : slotNames(own);
    const found = names.flatMap((name) => findChannel([log], name) ?? []);
    if (found.length > 0 && found.length === names.length) return found;
  }
  return [];
}

/** A few channels whose names resemble `name`, or else the first few, to offer in a message. */
export function similarChannels(logs: OpenLog[], name: string): string[] {
  const words = name.toLowerCase().match(/[\p{L}\d]{3,}/gu) ?? [];
  const score = (candidate: string): number => words.filter((word) => candidate.toLowerCase().includes(word)).length;
  const names = logs.flatMap((log) => log.channels.map((channel) => channel.name));
  return names.sort((a, b) => score(b) - score(a)).slice(0, 6);
}
