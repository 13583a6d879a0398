import type { Wording } from '../../contract/wording.ts';
import { lastAtOrBelow } from '../../models/numerics/series.ts';
import { parseFormula } from './formula.ts';
import { BAD_BLOCK, Damage, type Block, type Mf4File } from './mf4-file.ts';
import { readText } from './texts.ts';

const MAX_NESTING = 8;
const TOO_DEEP: Wording = {
  en: `its conversions are nested more than ${MAX_NESTING} deep`,
  ja: `変換規則の入れ子が ${MAX_NESTING} 段を超えています`,
};

/** From a stored value to the physical one. */
export interface Conversion {
  unit: string;
  /** A text where the value stands for a word. Absent where values stay as they are. */
  fromNumber?: (raw: number) => number | string;
  /** Whether the numbers that come out differ from those that go in. */
  scales?: boolean;
  hasTexts?: boolean;
  fromText?: (raw: string) => number | string;
  givesNumbersForText?: boolean;
}

type Rule = Omit<Conversion, 'unit'> & { unit?: string };

const scaling = (fromNumber: (raw: number) => number): Rule => ({ fromNumber, scales: true });
const every = (values: number[], step: number, first: number): number[] => values.filter((_, i) => i % step === first);

function lookUp(pairs: number[], interpolates: boolean): Rule {
  const keys = every(pairs, 2, 0);
  const values = every(pairs, 2, 1);
  return scaling((raw) => {
    if (Number.isNaN(raw)) return NaN;
    const below = lastAtOrBelow(keys, raw);
    if (below < 0 || below === keys.length - 1) return values[Math.max(below, 0)];
    const fraction = (raw - keys[below]) / (keys[below + 1] - keys[below]);
    if (interpolates) return values[below] + fraction * (values[below + 1] - values[below]);
    return values[fraction > 0.5 ? below + 1 : below];
  });
}

/** Finds the range that holds a value, or -1. A range includes its upper end only for whole-number channels. */
function rangeFinder(lows: number[], highs: number[], isInteger: boolean): (raw: number) => number {
  return (raw) =>
    lows.findIndex((low, i) => raw === low || (raw > low && (isInteger ? raw <= highs[i] : raw < highs[i])));
}

/** Reads CC blocks, each once however many channels share it. */
export function conversionReader(file: Mf4File) {
  const known = new Map<string, Conversion>();

  function read(address: number, isInteger: boolean, depth = 0): Conversion {
    if (address === 0) return { unit: '' };
    if (depth > MAX_NESTING) throw new Damage(address, TOO_DEEP);
    const key = `${address} ${isInteger}`;
    let conversion = known.get(key);
    if (!conversion) {
      const block = file.block(address, 'CC');
      const rule = ruleOf(block, isInteger, depth);
      const isOnlyWords = rule.hasTexts && !rule.scales;
      conversion = { ...rule, unit: isOnlyWords ? '' : readText(file, block.links[1]) || (rule.unit ?? '') };
      known.set(key, conversion);
    }
    return conversion;
  }

  function ruleOf({ address, links, fields }: Block, isInteger: boolean, depth: number): Rule {
    const require = (isSound: boolean): void => {
      if (!isSound) throw new Damage(address, BAD_BLOCK);
    };
    const count = fields.getUint16(6, true);
    require(24 + 8 * count <= fields.byteLength);
    const p = Array.from({ length: count }, (_, index) => fields.getFloat64(24 + 8 * index, true));
    const references = links.slice(4);
    const texts = (): string[] => references.map((link) => readText(file, link));
    const choices = (): Conversion[] => references.map((link) => choice(link, isInteger, depth));
    const type = fields.getUint8(0);

    switch (type) {
      case 0:
        return {};
      case 1: {
        require(count >= 2);
        const [offset, factor] = p;
        return offset === 0 && factor === 1 ? {} : scaling((x) => offset + factor * x);
      }
      case 2:
        require(count >= 6);
        return scaling((x) => (p[0] * x * x + p[1] * x + p[2]) / (p[3] * x * x + p[4] * x + p[5]));
      case 3:
        return algebraic(address, texts()[0] ?? '');
      case 4:
      case 5:
        require(count >= 2 && count % 2 === 0);
        return lookUp(p, type === 4);
      case 6: {
        require(count % 3 === 1);
        const find = rangeFinder(every(p.slice(0, -1), 3, 0), every(p, 3, 1), isInteger);
        // Index -1 is the default, which comes last.
        const values = [...every(p, 3, 2), p[count - 1]];
        return scaling((raw) => values.at(find(raw)) ?? NaN);
      }
      case 7: {
        require(references.length >= count);
        const indexOf = new Map(p.map((key, index) => [key, index]));
        return textTable(choices(), count, (raw) => indexOf.get(raw) ?? -1);
      }
      case 8:
        require(count % 2 === 0 && references.length >= count / 2);
        return textTable(choices(), count / 2, rangeFinder(every(p, 2, 0), every(p, 2, 1), isInteger));
      case 9: {
        require(count === references.length + 1);
        const values = new Map(texts().map((text, index) => [text, p[index]]));
        return { fromText: (raw) => values.get(raw) ?? p[count - 1], givesNumbersForText: true };
      }
      case 10:
        require(references.length % 2 === 1);
        return translation(texts());
      case 11: {
        require(references.length >= count);
        const masks = p.map((_, index) => fields.getBigUint64(24 + 8 * index, true));
        return bitfield(
          masks,
          references.map((link) => bitfieldPart(link, depth)),
        );
      }
      default:
        throw new Damage(address, {
          en: `its conversion is of the unknown type ${type}`,
          ja: `変換規則の種類 ${type} には対応していません`,
        });
    }
  }

  /** An entry of a text table is a text, or a further conversion for its part of the range. */
  function choice(address: number, isInteger: boolean, depth: number): Conversion {
    if (address !== 0 && file.header(address).kind === 'CC') return read(address, isInteger, depth + 1);
    const text = readText(file, address);
    return { unit: '', fromNumber: () => text, hasTexts: true };
  }

  function bitfieldPart(address: number, depth: number): (bits: number) => string {
    if (address === 0) return () => '';
    const { links, fields } = file.block(address, 'CC');
    if (![7, 8].includes(fields.getUint8(0))) throw new Damage(address, BAD_BLOCK);
    const name = readText(file, links[0]);
    const { fromNumber } = read(address, true, depth + 1);
    return (bits) => {
      const text = String(fromNumber?.(bits) ?? '');
      return text && name ? `${name} = ${text}` : text;
    };
  }

  return read;
}

function algebraic(address: number, text: string): Rule {
  const formula = parseFormula(text);
  if (formula) return scaling(formula);
  const excerpt = text.slice(0, 80);
  throw new Damage(address, {
    en: `its formula "${excerpt}" is not understood`,
    ja: `変換式「${excerpt}」を解釈できません`,
  });
}

/** The choice after the first `count` is the default. */
function textTable(choices: Conversion[], count: number, find: (raw: number) => number): Rule {
  const scaled = choices.find((choice) => choice.scales);
  return {
    fromNumber(raw) {
      const index = find(raw);
      return choices.at(index < 0 ? count : index)?.fromNumber?.(raw) ?? raw;
    },
    hasTexts: true,
    scales: scaled !== undefined,
    unit: scaled?.unit,
  };
}

/** Pairs of texts, then a default. An empty result leaves the text as it is. */
function translation(texts: string[]): Rule {
  const pairs = new Map<string, string>();
  for (let index = 0; index + 1 < texts.length; index += 2) pairs.set(texts[index], texts[index + 1]);
  return { fromText: (raw) => (pairs.get(raw) ?? texts[texts.length - 1]) || raw };
}

function bitfield(masks: bigint[], parts: ((bits: number) => string)[]): Rule {
  const describe = (raw: bigint): string[] => masks.map((mask, index) => parts[index](Number(raw & mask)));
  return {
    fromNumber: (raw) => (Number.isInteger(raw) ? describe(BigInt(raw)).filter(Boolean).join(' | ') : ''),
    hasTexts: true,
  };
}
