import type { Role } from '../../contract/roles.ts';
import { unlistedCode } from '../../models/braking/lead-breaks.ts';
import { withoutDropouts } from '../../models/braking/speed-dropouts.ts';
import type { Series } from '../../models/numerics/series.ts';
import type { CarSignals } from './car-signals.ts';

/** A gap, with NaN and a warning for a "no lead" code that its mapping does not list. */
export function readGap(car: CarSignals, role: Role): Series {
  const gap = car.series(role);
  const code = unlistedCode(gap);
  if (code === undefined) return gap;
  const shown = Number(code.toPrecision(6));
  car.warnings.push({
    en: `The ${role} jumps to exactly ${shown} m and stays there, so that value was taken to mean "no lead".`,
    ja: `${role} がちょうど ${shown} m に跳んで留まるため、この値を「先行車なし」として扱いました。`,
  });
  return { times: gap.times, values: gap.values.map((value) => (value === code ? NaN : value)) };
}

/** A car's speed, with a hole and a warning for each dropout. */
export function readSpeed(car: CarSignals, role: Role, maxHole: number): Series {
  const { speed, starts } = withoutDropouts(car.series(role), maxHole);
  if (starts.length > 0) {
    const first = starts[0].toFixed(2);
    car.warnings.push({
      en: `The ${role} jumps away and back faster than a car can (count: ${starts.length}, first at ${first} s). Those samples were left out.`,
      ja: `${role} に車両ではあり得ない急変と復帰があります（${starts.length} 回、最初は ${first} 秒）。該当するサンプルを除外しました。`,
    });
  }
  return speed;
}
