import { looseName } from '../analysis/roles/find-channel.ts';
import type { Profile } from '../contract/mapping.ts';
import type { ReadOptions } from '../contract/read-options.ts';
import type { LogSource } from '../logs/log-source.ts';
import { headLines } from '../logs/text/line-blocks.ts';

const HEADER_SEARCH_LINES = 100;

/** The read options of the first profile whose headers all stand on one of the file's first lines. */
export function readOptionsFromProfiles(source: LogSource, profiles: Profile[]): ReadOptions | undefined {
  return profiles.find(({ read, headers, roles }) => {
    const names = (headers ?? Object.values(roles).map((role) => role.channel)).map(looseName);
    if (!read || names.length === 0) return false;
    return headLines(source, read)
      .slice(0, HEADER_SEARCH_LINES)
      .some((line) => {
        const cells = line.split(/[,;\t]/).map((cell) => looseName(cell.replaceAll('"', '')));
        const found = new Set([...cells, ...cells.map((cell) => cell.replace(/[[({][^[({]*$/, ''))]);
        return names.every((name) => found.has(name));
      });
  })?.read;
}
