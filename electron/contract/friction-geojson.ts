import { TYRES } from './friction-model.ts';
import type { DatabaseRow, TrailerRun } from './friction-results.ts';

/** Seven decimals of a degree are a centimetre. */
const degrees = (angle: number): number => Number(angle.toFixed(7));

/** RFC 7946: a line for each stretch, or no geometry where it has no fix. The properties are public, and in SI. */
export function stretchesAsGeoJson(rows: readonly (DatabaseRow & { run: TrailerRun })[]): string {
  const features = rows.map(({ run, path, start, end, speed, mu, load, peakMu, peakSlip, lockMu, method, flags }) => ({
    type: 'Feature',
    geometry: path && {
      type: 'LineString',
      coordinates: path.map(({ longitude, latitude }) => [degrees(longitude), degrees(latitude)]),
    },
    properties: {
      ...{ run: run.name, date: run.date, roadState: run.roadState, simulated: run.simulated },
      ...{ temperature: run.setup.temperature, tyre: run.setup.tyre, pressure: run.setup.pressure },
      ...{ start, end, speed, peakMu, peakSlip, lockMu, method, flags: flags.join(' ') },
      ...Object.fromEntries(TYRES.map((slip, tyre) => [`mu${slip}`, mu[tyre]])),
      ...Object.fromEntries(TYRES.map((slip, tyre) => [`load${slip}`, load[tyre]])),
    },
  }));
  return `${JSON.stringify({ type: 'FeatureCollection', features })}\n`;
}
