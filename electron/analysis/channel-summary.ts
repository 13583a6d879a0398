import type { ChannelSummary } from '../contract/runs.ts';
import { extent } from '../models/numerics/reduce.ts';
import { finiteOrNull } from '../models/numerics/series.ts';
import type { Channel } from './log-channels.ts';

/** In the file's own unit. Words have a count and no statistics. */
export function summariseChannel(channel: Channel): ChannelSummary {
  const { values } = channel.read();
  const numbers = channel.isText ? new Float64Array(0) : values;
  let sum = 0;
  let finite = 0;
  for (const value of numbers) {
    if (!Number.isFinite(value)) continue;
    sum += value;
    finite++;
  }
  return {
    name: channel.name,
    unit: channel.unit,
    count: values.length,
    first: finiteOrNull(numbers[0]),
    last: finiteOrNull(numbers.at(-1)),
    ...(extent(numbers) ?? { min: null, max: null }),
    mean: finiteOrNull(sum / finite),
  };
}
