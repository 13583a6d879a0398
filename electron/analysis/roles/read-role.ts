import { InputError, refuseIf, required } from '../../contract/input-error.ts';
import type { Binding } from '../../contract/mapping.ts';
import { ROLES, type Role } from '../../contract/roles.ts';
import { unitFactor, UNITS, type Quantity } from '../../contract/units.ts';
import { when, type Wording } from '../../contract/wording.ts';
import type { Series } from '../../models/numerics/series.ts';
import type { Channel, OpenLog } from '../log-channels.ts';
import { meansNoReading, yesOrNo } from './value-words.ts';

/** Taken, with a warning, where a channel has no unit. Speeds and angles are too often logged both ways to assume. */
const ASSUMED_UNITS: Partial<Record<Quantity, string>> = {
  length: 'm',
  acceleration: 'm/s²',
  force: 'N',
  coordinate: 'deg',
};

export interface BoundRole {
  warnings: Wording[];
  /** In SI, against run time, with NaN for each "no lead" code. */
  read(): Series;
}

/** Checks that a binding can be read, without reading it. */
export function bindRole(logs: OpenLog[], role: Role, binding: Binding): BoundRole {
  const log = logs.find((candidate) => candidate.info.hash === binding.log);
  const where = `${log ? `${log.info.name}: ` : ''}"${binding.channel}" (${role})`;
  const named = log?.channels.find((candidate) => candidate.name === binding.channel);
  const channel = required(named, {
    en: `${where} is not among the channels. Choose another channel, or add the DBC that describes it.`,
    ja: `${where} というチャンネルがありません。別のチャンネルを選ぶか、定義している DBC を追加してください。`,
  });
  refuseIf(!log?.aligned, {
    en: `${where} is in a log that is not yet aligned with the run. Align it by its clock, by speed or by hand.`,
    ja: `${where} のログは、走行との時刻合わせが済んでいません。時計、速度、または手動で合わせてください。`,
  });
  const { quantity } = ROLES[role];
  const unit = binding.unit || ASSUMED_UNITS[quantity] || '';
  const factor = unitFactor(quantity, unit);
  if (factor === undefined) throw unknownUnit(where, unit, Object.keys(UNITS[quantity]));
  const meanings = channel.isText ? wordMeanings(channel, where, quantity) : undefined;

  const others = channel.namesakes.slice(0, 5).join(', ');
  const warnings = [
    ...when(unit !== binding.unit, {
      en: `${where} has no unit, and was taken as ${unit}.`,
      ja: `${where} には単位がないため、${unit} として扱いました。`,
    }),
    ...when(channel.namesakes.length > 0, {
      en: `${where} shares its name with: ${others}. Check that this is the one you mean.`,
      ja: `${where} と同名のチャンネルがあります: ${others}。意図したものか確認してください。`,
    }),
  ];
  const scale = binding.negate ? -factor : factor;
  const labels = channel.isText ? [] : [...(channel.labels ?? [])];
  const states = quantity === 'plain' && binding.threshold === undefined ? tableMeanings(labels) : undefined;
  // Some tables call a signal's zero its initial value, though a car at rest sends the same.
  const unread = labels.filter(([code, label]) => code !== 0 && meansNoReading(label)).map(([code]) => code);
  const codes = [...(binding.noLeadCodes ?? []), ...unread];
  // A decoded code is raw × factor + offset, and so may be off in its last digit.
  const isCode = (value: number): boolean => codes.some((code) => Math.abs(value - code) <= 1e-6 * Math.abs(code));
  return {
    warnings,
    read() {
      const { times, values } = channel.read();
      const flags = meanings ?? (states && values.every((code) => states.has(code)) ? states : undefined);
      if (flags) return { times, values: values.map((code) => scale * (flags.get(code) ?? NaN)) };
      // In place, as each reading of a channel is a copy of its own.
      for (let i = 0; i < values.length; i++) {
        const isReading = Number.isFinite(values[i]) && !(codes.length > 0 && isCode(values[i]));
        values[i] = isReading ? values[i] * scale : NaN;
      }
      return { times, values };
    },
  };
}

const flagOf = (label: string): number | undefined => (meansNoReading(label) ? NaN : yesOrNo(label));

/** The states that a value table explains, as in 1 "Released", 2 "Pressed", if it has both a yes and a no. */
function tableMeanings(labels: [number, string][]): Map<number, number> | undefined {
  const states = new Map<number, number>();
  for (const [code, label] of labels) {
    const flag = flagOf(label);
    if (flag !== undefined) states.set(code, flag);
  }
  return [0, 1].every((flag) => [...states.values()].includes(flag)) ? states : undefined;
}

/** A column of words can serve as a flag where every word plainly means yes or no. */
function wordMeanings(channel: Channel, where: string, quantity: Quantity): Map<number, number> {
  const words = [...(channel.labels ?? [])];
  const unclear = quantity === 'plain' ? words.filter(([, word]) => flagOf(word) === undefined) : words;
  if (words.length > 0 && unclear.length === 0)
    return new Map(words.map(([code, word]) => [code, flagOf(word) ?? NaN]));
  const example = unclear.length > 0 ? ` ("${unclear[0][1]}")` : '';
  throw new InputError({
    en: `${where} holds text${example}, not numbers. Choose another channel.`,
    ja: `${where} は数値ではなく文字列${example}です。別のチャンネルを選んでください。`,
  });
}

export class UnitError extends InputError {}

function unknownUnit(where: string, unit: string, known: string[]): UnitError {
  const list = known.join(', ');
  return new UnitError({
    en: `${where} has ${unit === '' ? 'no unit' : `the unknown unit "${unit}"`}. Give its unit: one of ${list}.`,
    ja: `${where} の単位が${unit === '' ? 'ありません' : `不明です（${unit}）`}。次から単位を指定してください: ${list}`,
  });
}
