import type { ChannelSummary } from '../contract/runs.ts';
import { finiteOrNull } from '../models/numerics/series.ts';
import { extent, meanOf } from '../models/numerics/statistics.ts';
import type { Channel } from './log-channels.ts';

/** In the file's own unit. Words have a count, a first and a last, and no statistics. */
export function summariseChannel(channel: Channel): ChannelSummary {
  const { values } = channel.read();
  const numbers = channel.isText ? new Float64Array(0) : values;

  const labelOf = (value: number | undefined) => (value === undefined ? undefined : channel.labels?.get(value)) ?? null;
  const [firstLabel, lastLabel] = [labelOf(values.at(0)), labelOf(values.at(-1))];
  return {
    name: channel.name,
    unit: channel.unit,
    count: values.length,
    first: channel.isText ? firstLabel : finiteOrNull(numbers[0]),
    last: channel.isText ? lastLabel : finiteOrNull(numbers.at(-1)),
    ...(extent(numbers) ?? { min: null, max: null }),
    mean: finiteOrNull(meanOf(numbers.filter(Number.isFinite))),
    ...(channel.labels && !channel.isText && { firstLabel, lastLabel }),
  };
}
