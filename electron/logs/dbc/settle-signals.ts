import type { DbcSignal } from './dbc.ts';
import type { SignalDraft, Warn } from './definitions.ts';
import { faults } from './faults.ts';

const MAX_MULTIPLEXING_DEPTH = 16;

/** Hands out names, numbering repeats, since a channel is known by `MESSAGE.SIGNAL`. */
function uniqueNamer(warn: Warn): (name: string, line: number) => string {
  const uses = new Map<string, number>();
  return (name, line) => {
    let unique = name;
    let count = uses.get(name) ?? 1;
    while (uses.has(unique)) unique = `${name}_${++count}`;
    uses.set(unique, 1).set(name, count);
    if (unique !== name) warn(line, faults.repeatedName(name, unique));
    return unique;
  };
}

function hasValidWidth({ type, bitCount }: DbcSignal): boolean {
  return type === 'float' ? bitCount === 32 || bitCount === 64 : bitCount >= 1 && bitCount <= 64;
}

/** A message's signals under their final names, each tied to its multiplexer, without those that cannot be decoded. */
export function settleSignals(all: SignalDraft[], warn: Warn): DbcSignal[] {
  const drafts = all.filter(({ line, signal }) => {
    if (!hasValidWidth(signal)) warn(line, faults.badWidth(signal.name));
    return hasValidWidth(signal);
  });
  const byName = new Map(drafts.map((draft) => [draft.signal.name, draft]));
  const isMultiplexed = (draft: SignalDraft) => draft.selector !== undefined || draft.signal.multiplexing !== undefined;
  const roots = drafts.filter((draft) => draft.isMultiplexer && !isMultiplexed(draft));

  for (const { signal, selector } of drafts) {
    if (selector !== undefined && roots.length === 1) {
      signal.multiplexing ??= { multiplexer: roots[0].signal.name, ranges: [[selector, selector]] };
    }
  }

  const parentOf = ({ signal }: SignalDraft) => signal.multiplexing && byName.get(signal.multiplexing.multiplexer);
  const reachesRoot = (draft: SignalDraft | undefined, depth: number): boolean =>
    draft !== undefined &&
    depth <= MAX_MULTIPLEXING_DEPTH &&
    (!isMultiplexed(draft) || reachesRoot(parentOf(draft), depth + 1));
  const kept = drafts.filter((draft) => {
    const decodable = reachesRoot(draft, 0);
    if (!decodable) warn(draft.line, faults.noMultiplexer(draft.signal.name));
    return decodable;
  });

  const uniqueName = uniqueNamer(warn);
  for (const { signal, longName, line } of kept) signal.name = uniqueName(longName || signal.name, line);
  for (const draft of kept) {
    const parent = parentOf(draft);
    if (parent && draft.signal.multiplexing) draft.signal.multiplexing.multiplexer = parent.signal.name;
  }
  return kept.map((draft) => draft.signal);
}
