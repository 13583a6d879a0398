import { attempt, InputError } from '../../contract/input-error.ts';
import { RADAR_ROLES, ROLES, type Role } from '../../contract/roles.ts';
import { slotNames } from '../../contract/slot-names.ts';
import type { Wording } from '../../contract/wording.ts';
import { selectLead, type RadarLead } from '../../models/motion/radar-lead.ts';
import type { RadarSlot } from '../../models/motion/radar-slot.ts';
import { resample, type Series } from '../../models/numerics/series.ts';
import type { CarSignals } from './car-signals.ts';

/** A slot's signals may come in different CAN messages of one radar cycle, which is no longer than this, in s. */
const LONGEST_CYCLE = 0.25;

const sideRole = (car: CarSignals): Role => (car.has('radar_lateral') ? 'radar_lateral' : 'radar_azimuth');
const neededRoles = (car: CarSignals): Role[] => ['radar_range', 'radar_range_rate', sideRole(car)];
const missingRole = (car: CarSignals): Role | undefined => neededRoles(car).find((role) => !car.has(role));

/** Whether enough of an object list is mapped to choose a lead from it. A mapped `gap` still comes first. */
export const hasRadar = (car: CarSignals): boolean => missingRole(car) === undefined;

/** Why an object list that is mapped, wholly or in part, cannot be used. */
export function radarFault(car: CarSignals): Wording | undefined {
  const mapped = RADAR_ROLES.flatMap((role) => {
    const binding = car.binding(role);
    return binding ? { role, slots: slotNames(binding.channel).length } : [];
  });
  if (mapped.length === 0) return undefined;
  const missing = missingRole(car);
  if (missing) {
    return {
      en: `${car.fileNames}: no channel is mapped to ${missing}. A radar needs radar_range, radar_range_rate, and radar_azimuth or radar_lateral.`,
      ja: `${car.fileNames}: ${ROLES[missing].label.ja}（${missing}）のチャンネルが割り当てられていません。レーダーには radar_range、radar_range_rate と、radar_azimuth または radar_lateral が必要です。`,
    };
  }
  if (mapped.every(({ slots }) => slots === mapped[0].slots)) return undefined;
  const counts = mapped.map(({ role, slots }) => `${role} ${slots}`).join(', ');
  return {
    en: `${car.fileNames}: the radar's roles have different numbers of slots (${counts}). Name the same slots in each.`,
    ja: `${car.fileNames}: レーダーの役割ごとにスロット数が異なります（${counts}）。すべての役割で同じスロットを指定してください。`,
  };
}

function readSlots(car: CarSignals): RadarSlot[] {
  const [ranges, rates, sides] = neededRoles(car).map((role) => car.slots(role));
  const [ids, flags] = (['radar_id', 'radar_valid'] as const).map((role) =>
    car.has(role) ? car.slots(role) : undefined,
  );
  const { negate = false, threshold = 0 } = car.binding('radar_valid') ?? {};
  // A negated flag such as "invalid" arrives with its sign reversed, and its threshold is a logged value.
  const isValid = (flag: number): boolean => (negate ? -flag <= threshold : flag > threshold);

  return ranges.map(({ times, values: range }, slot) => {
    const beside = (series: Series): Float64Array => resample(series, times, LONGEST_CYCLE, 'hold');
    const lateral = beside(sides[slot]);
    if (!car.has('radar_lateral')) for (let i = 0; i < times.length; i++) lateral[i] = range[i] * Math.sin(lateral[i]);
    const valid = flags && beside(flags[slot]);
    if (valid) for (let i = 0; i < times.length; i++) if (!isValid(valid[i])) range[i] = NaN;
    return { times, range, rangeRate: beside(rates[slot]), lateral, id: ids && beside(ids[slot]) };
  });
}

function readYawRate(car: CarSignals): Series | undefined {
  const withoutIt = (error: InputError): undefined =>
    void car.warnings.push({
      en: `${error.wording.en} Until then, the radar's lead is sought straight ahead.`,
      ja: `${error.wording.ja} それまでは、レーダーの先行車を直進方向で探します。`,
    });
  return attempt(() => car.optional('yaw_rate'), withoutIt);
}

/** The lead among the objects that the car's radar lists. `ownSpeed` may have NaN and holes. */
export function radarLead(car: CarSignals, ownSpeed: Series, maxHole: number): RadarLead {
  const fault = radarFault(car);
  if (fault) throw new InputError(fault);
  return selectLead(readSlots(car), { speed: ownSpeed, yawRate: readYawRate(car) }, maxHole);
}
