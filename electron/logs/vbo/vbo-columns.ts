import type { Column } from '../log-reader.ts';

/** The lines of each section above the data, by its name in lower case. Those before the first section are under ''. */
export type Sections = Map<string, string[]>;

/**
 * The logger's own channels, by their title in [header] or their column name, with the unit where the title states
 * none. Longitude counts westwards, and its unit says so.
 */
const OWN_CHANNELS: [RegExp, string][] = [
  [/^lat(?:itude)?$/, 'arcmin'],
  [/^long(?:itude)?$/, 'arcmin W'],
  [/^(?:true )?heading$/, 'deg'],
  [/^height$/, 'm'],
  [/^(?:long|lat)(?:itudinal|eral)? ?acc(?:el(?:eration)?)?$/, 'g'],
  [/^(?:time|velocity|vert(?:ical)? ?vel(?:ocity)?|yaw rate|(?:(?:glonass|gps|beidou|galileo) )?sat(?:ellite)?s)$/, ''],
  [
    /^(?:solution type|velocity quality|imu kalman filter status|(?:trigger )?event\b.*|avi ?\w+(?: \w+)?|sample ?period)$/,
    '',
  ],
];

const UNIT_IN_TITLE = / (kmh|km\/h|kph|mph|knots|kts|m\/s|g|deg\/s|metres|meters|feet)$/;
const ANALOGUE_INPUT = /(?:^|_)ad\d+$/i;

/** One for each cell of a row, the time included. `unitsFit` is false where [channel units] had to be left unused. */
export function vboColumns(sections: Sections, rowWidth: number): { columns: Column[]; unitsFit: boolean } {
  const filled = (name: string) => (sections.get(name) ?? []).filter((line) => line !== '');
  const titles = filled('header');
  const short = filled('column names').flatMap((line) => line.split(/\s+/));
  // A name with a space in it spoils [column names].
  const useTitles = short.length === 0 || (short.length !== rowWidth && titles.length === rowWidth);
  const names = useTitles ? titles.map((title) => title.replace(UNIT_IN_TITLE, '')) : short;
  const ownUnits = names.map((name, position) => {
    const title =
      titles.length === names.length ? titles[position] : titles.find((text) => text.startsWith(`${name} `));
    return ownUnit(title ?? name);
  });

  const modules = names.flatMap((_, position) => (ownUnits[position] === undefined ? [position] : []));
  const listed = listedUnits(sections.get('channel units') ?? [], names, modules);
  return {
    columns: names.map((name, position) => ({ name, unit: ownUnits[position] || tidy(listed?.get(position) ?? '') })),
    unitsFit: listed !== undefined,
  };
}

/** Undefined for a channel of an input module. */
function ownUnit(title: string): string | undefined {
  const words = title.toLowerCase().replace(/[-_]/g, ' ').trim();
  const stated = UNIT_IN_TITLE.exec(words);
  const name = words.slice(0, stated?.index);
  const usual = OWN_CHANNELS.find(([pattern]) => pattern.test(name))?.[1];
  return usual === undefined ? undefined : tidy(stated?.[1] ?? usual);
}

/**
 * [channel units] lists the input modules' channels only: the analogue inputs first, then perhaps a blank or an "s" for
 * one of the logger's own, then the rest. Other programs list every column. Blank lines at its end are units or padding.
 */
function listedUnits(lines: string[], names: string[], modules: number[]): Map<number, string> | undefined {
  const filled = lines.findLastIndex((line) => line !== '') + 1;
  if (filled === 0) return new Map();
  const analogue = modules.findIndex((position) => !ANALOGUE_INPUT.test(names[position]));
  const leading = analogue < 0 ? modules.length : analogue;
  for (let count = Math.max(filled, lines.length - 1); count >= filled; count--) {
    if (count === names.length) return new Map(names.map((_, position) => [position, lines[position]]));
    const spare = count - modules.length;
    if (spare >= 0 && lines.slice(leading, leading + spare).every((line) => line === '' || line === 's')) {
      return new Map(modules.map((position, index) => [position, lines[index < leading ? index : index + spare]]));
    }
  }
  return undefined;
}

/** The logger cuts units at ten characters, as in "°_(Degree". */
function tidy(unit: string): string {
  return unit === 'kmh' ? 'km/h' : unit.replace(/^\(null\)$|_\([^)]*$/, '');
}
