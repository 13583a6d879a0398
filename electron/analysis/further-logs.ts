import { fixed } from '../contract/format-number.ts';
import type { CarMapping, Mapping } from '../contract/mapping.ts';
import type { Wording } from '../contract/wording.ts';
import type { OpenLog } from './log-channels.ts';

/** The second part of a split recording has the first one's channels, and so no role is left for it. */
const givesNoRole = (name: string, first: string): Wording => ({
  en: `No role comes from ${name}, so nothing in it is judged. If it continues ${first}, make it a run of its own.`,
  ja: `${name} にはどの役割も割り当てられていないため、内容は判定されません。${first} の続きであれば、別の走行として取り込んでください。`,
});

const neverOverlaps = (name: string, first: string, offset: number): Wording => ({
  en: `At an offset of ${fixed(offset, 1)} s, ${name} shares no moment with ${first}. Check the offset.`,
  ja: `オフセット ${fixed(offset, 1)} 秒では、${name} と ${first} に重なる時間がありません。オフセットを確認してください。`,
});

const mayBeLeadsPedal = (name: string): Wording => ({
  en: `${name} gives the lead's motion and also the brake pedal. If it was logged in the lead car, that pedal is the wrong one, and so are the onsets.`,
  ja: `${name} は先行車の動きとブレーキペダルの両方に使われています。先行車で記録したログであれば、そのペダルもブレーキ開始時刻も自車のものではありません。`,
});

function takesPedalFromLead(hash: string, { roles }: CarMapping): boolean {
  const gives = (...bindings: CarMapping['roles']['gap'][]) => bindings.some((binding) => binding?.log === hash);
  const isOwn = gives(roles.own_speed, roles.gap, roles.radar_range, roles.x, roles.latitude);
  return !isOwn && gives(roles.brake_pedal) && gives(roles.lead_speed, roles.lead_x, roles.lead_latitude);
}

/** What looks wrong about the logs after a run's first. */
export function furtherLogDoubts(logs: OpenLog[], { cars }: Mapping): Wording[] {
  const first = logs[0].info;
  const read = new Set(cars.flatMap((car) => Object.values(car.roles).map((binding) => binding.log)));
  return logs.slice(1).flatMap(({ info: { hash, name, duration }, channels, offset }) => {
    if (!read.has(hash)) return channels.length > 0 ? [givesNoRole(name, first.name)] : [];
    if (offset > first.duration || offset + duration < 0) return [neverOverlaps(name, first.name, offset)];
    return cars.some((car) => takesPedalFromLead(hash, car)) ? [mayBeLeadsPedal(name)] : [];
  });
}
