import type { LogReport } from './log.ts';
import type { Wording } from './wording.ts';

/** Their readers give places as byte offsets, and all others as line numbers. */
const BINARY_FORMAT = /BLF|MF4|MDF/i;

/** All that an import left out or wants noticed, a sentence each. */
export function describeLosses(format: string, { skipped, truncated, warnings }: LogReport): Wording[] {
  const [unit, place, unitJa, placeJa] = BINARY_FORMAT.test(format)
    ? ['object', 'byte', '個', 'バイト位置']
    : ['line', 'line', '行', '行'];
  const skips = skipped.map(({ reason, count, places }) => {
    const listed = places.join(', ') + (count > places.length ? ', …' : '');
    return {
      en: `Skipped ${count} ${unit}${count === 1 ? '' : 's'} (${place} ${listed}): ${reason.en}`,
      ja: `${count} ${unitJa}を読み飛ばしました（${placeJa} ${listed}）: ${reason.ja}`,
    };
  });
  return [...(truncated ? [truncated] : []), ...skips, ...warnings];
}
