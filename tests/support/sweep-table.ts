import { simulatedSweep } from '../../electron/models/friction/simulated-tyre.ts';
import { seededRandom } from '../../electron/models/numerics/seeded-random.ts';

/** A tester's table of simulated sweeps: for each surface, three loads by two pressures. */
export function sweepCsv(surfaces = ['dry']) {
  const random = seededRandom(3);
  const tyres = surfaces.flatMap((surface) =>
    [250, 500, 1000].flatMap((load) => [150e3, 250e3].map((pressure) => ({ surface, load, pressure, grip: 1 }))),
  );
  const rows = tyres.flatMap((tyre, index) =>
    simulatedSweep(tyre, random).map(({ slip, mu }) => [
      ...[`T${index + 1}`, tyre.surface, tyre.load, tyre.pressure / 1000],
      ...[Math.round(slip * 100), mu.toFixed(4)],
    ]),
  );
  return ['sweep,surface,load [N],pressure [kPa],slip [%],mu', ...rows, ''].join('\n');
}
