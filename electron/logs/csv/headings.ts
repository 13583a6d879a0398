import { foldCase } from '../../contract/names.ts';

export interface Heading {
  name: string;
  /** Empty where the file gives none. */
  unit: string;
}

const MAX_UNIT_LENGTH = 24;

const UNIT_WORD = new RegExp(
  '^(?:[kmcdhnuμ]?(?:m|s|g|n|v|a|w|j|l|pa|hz|nm|wh|ah|bar|rad|ohm|ω)|[mnuμ]?sec(?:ond)?s?|(?:milli|micro|nano)seconds?|' +
    'min(?:ute)?s?|h|hrs?|hours?|days?|kph|kmh|kmph|mph|mps2?|kts?|knots?|ft|feet|mi|in|met(?:er|re)s?|volts?|amps?|' +
    'deg(?:ree)?s?[cfne]?|°[cfne]?|radians?|arcmin|rpm|psi|dan|kgf|lbf?s?|db|k|c|f|percent|pct|ppm|counts?|bool(?:ean)?|' +
    'on|off|hh|ss|hhmmss|yyyy|dd|utc|unix|[%‰\\-−–]|ミリ秒|秒|分|度)$',
);

/** Full-width letters, digits and signs as their ASCII twins. Unlike NFKC, it leaves m/s² as it is. */
export function halfWidth(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (character) => String.fromCharCode(character.charCodeAt(0) - 0xfee0))
    .replace(/\u3000/g, ' ');
}

/** True for "km/h" and "m/s^2", false for "front" and "FL". */
export function looksLikeUnit(text: string): boolean {
  if (text.length > MAX_UNIT_LENGTH) return false;
  const words = foldCase(text)
    .split(/\^?[-−]?\d+|[\s/*·⋅.:^]/)
    .filter((word) => word !== '');
  return words.length > 0 && words.every((word) => UNIT_WORD.test(word));
}

/**
 * Takes the unit from the last brackets, or from `Speed / km/h`. An index, as in `wheel[2]`, or a remark, as in
 * `Speed (FL)`, stays in the name.
 */
export function parseHeading(cell: string): Heading {
  const text = halfWidth(cell).replace(/\s+/g, ' ').trim();
  const match = /(\[[^[\]]*\]|\([^()]*\)|\{[^{}]*\}|<[^<>]*>|【[^【】]*】|〔[^〔〕]*〕)$/.exec(text);
  if (!match) {
    const tail = / (?:\/|in) (\S+)$/.exec(text);
    return tail && looksLikeUnit(tail[1])
      ? { name: text.slice(0, tail.index), unit: tail[1] }
      : { name: text, unit: '' };
  }
  const unit = bareUnit(match[1]);
  const name = text.slice(0, match.index).replace(/[ _]$/, '');
  const isUnit = match[1].startsWith('(') ? unit === '' || looksLikeUnit(unit) : !/\S\[\d+\]$/.test(text);
  if (!isUnit) return { name: text, unit: '' };
  return name === '' ? { name: unit, unit: looksLikeUnit(unit) ? unit : '' } : { name, unit };
}

/** A cell of a row of units, without its brackets. A dash stands for no unit. */
export function bareUnit(cell: string): string {
  return halfWidth(cell)
    .replace(/^[[({<【〔](.*)[\])}>】〕]$/, '$1')
    .trim()
    .replace(/^[-−–—]+$/, '');
}
