import { simulateTrailer } from '../../electron/models/friction/simulated-trailer.ts';

const FORMATS = { own_speed: ['m/s', 6], latitude: ['deg', 7], longitude: ['deg', 7] };

/**
 * A simulated trailer's log as CSV whose columns map themselves. `change` may edit or delete the columns first, and
 * `startTime` puts the log on the Unix clock.
 */
export function trailerCsv({ startTime = 0, change = (_columns) => {}, ...drive }) {
  const { times, columns } = simulateTrailer({ seconds: 20, surface: 'dry', seed: 1, ...drive });
  change(columns);
  const written = Object.entries(columns).map(([role, values]) => {
    const [unit, digits] = FORMATS[role] ?? ['N', 1];
    return { heading: `${role} [${unit}]`, cell: (i) => (Number.isNaN(values[i]) ? '' : values[i].toFixed(digits)) };
  });
  const rows = Array.from(times, (time, i) => [(startTime + time).toFixed(3), ...written.map(({ cell }) => cell(i))]);
  return [['time [s]', ...written.map(({ heading }) => heading)], ...rows, []].join('\n');
}
