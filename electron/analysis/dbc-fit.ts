import { required } from '../contract/input-error.ts';
import type { DbcUse } from '../contract/run.ts';
import type { Wording } from '../contract/wording.ts';
import { messageMatcher } from '../logs/dbc/match-message.ts';
import { Overlaps } from '../logs/dbc/overlaps.ts';
import { parseDbc } from '../logs/dbc/parse-dbc.ts';
import type { Project } from '../store/project.ts';
import type { StoredStream } from '../store/samples.ts';

type Matcher = ReturnType<typeof messageMatcher>;

export interface DecodedStream extends NonNullable<ReturnType<Matcher>> {
  stream: StoredStream;
  dbcName: string;
  /** How many ids on this stream's bus its DBC describes at their logged length. */
  fit: number;
}

export interface DbcOutcome {
  name: string;
  bus: string | null;
  matchesAnyFrame: boolean;
  /** Its messages that were left out because another DBC defines their ids too. */
  overruled: Wording[];
}

/** By content hash, so an entry can never go stale. */
const matchers = new Map<string, { name: string; match: Matcher }>();
const MATCHERS_KEPT = 16;

function loadDbc(project: Project, hash: string): { name: string; match: Matcher } {
  const known = matchers.get(hash);
  if (known) return known;
  const stored = required(project.logs.dbc(hash), {
    en: 'A DBC of this run is not in the project. Add it again.',
    ja: 'この走行の DBC がプロジェクトにありません。追加し直してください。',
  });
  if (matchers.size >= MATCHERS_KEPT) matchers.clear();
  const loaded = { name: stored.name, match: messageMatcher(parseDbc(stored.content, stored.name)) };
  matchers.set(hash, loaded);
  return loaded;
}

/** Gives each stream its message. Where two DBCs know an id, one named for its bus wins, then the one that fits the bus better. */
export function applyDbcs(
  project: Project,
  streams: StoredStream[],
  uses: DbcUse[],
): { decoded: Map<StoredStream, DecodedStream>; outcomes: DbcOutcome[] } {
  const namedBuses = new Set(uses.map((use) => use.bus));
  const decoded = new Map<StoredStream, DecodedStream>();
  const applied = uses.map((use) => {
    const { name, match } = loadDbc(project, use.hash);
    const matches = streams.flatMap((stream) => {
      const serves = use.bus === null ? !namedBuses.has(stream.bus) : use.bus === stream.bus;
      const found = serves && stream.canId !== null ? match(stream.canId, stream.extended) : undefined;
      return found ? [{ ...found, stream, dbcName: name }] : [];
    });
    const fits = new Map<string | null, number>();
    for (const { stream, message } of matches) {
      fits.set(stream.bus, (fits.get(stream.bus) ?? 0) + Number(stream.longestPayload === message.length));
    }
    for (const found of matches) {
      const fit = fits.get(found.stream.bus) ?? 0;
      if (fit > (decoded.get(found.stream)?.fit ?? -1)) decoded.set(found.stream, { ...found, fit });
    }
    return { name, bus: use.bus, matches };
  });
  const outcomes = applied.map(({ name, bus, matches }) => {
    const overlaps = new Overlaps();
    for (const found of matches) overlaps.add(found.stream.bus ?? '', decoded.get(found.stream) ?? found, [found]);
    return { name, bus, matchesAnyFrame: matches.length > 0, overruled: overlaps.warnings() };
  });
  return { decoded, outcomes };
}
