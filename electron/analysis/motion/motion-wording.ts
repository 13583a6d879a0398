import type { Binding } from '../../contract/mapping.ts';
import { ROLES, type Role } from '../../contract/roles.ts';
import { faultKindSchema, type FaultKind } from '../../contract/sensor-faults.ts';
import { unitFactor } from '../../contract/units.ts';
import type { Wording } from '../../contract/wording.ts';
import type { Dropped } from '../../models/motion/measurements.ts';
import type { Span } from '../../models/numerics/series.ts';
import { sumOf } from '../../models/numerics/statistics.ts';

/** What a value in SI is multiplied by to read as it does in the file. */
export function toLogged(role: Role, binding: Binding | undefined): number {
  return (binding?.negate ? -1 : 1) / (unitFactor(ROLES[role].quantity, binding?.unit ?? '') ?? 1);
}

interface Fault {
  role: Role;
  count: number;
  first: string;
  /** The values, as they read in the file. */
  reads: string;
}

const FAULTS: Record<FaultKind, (fault: Fault) => Wording> = {
  held: ({ role, count }) => ({
    en: `The ${role} is held between updates. Each value counts from when it first appeared (repeats left out: ${count}).`,
    ja: `${role} は更新の間、値が保持されています。各値は最初に現れた時刻のものとしました（除外した繰り返し: ${count} 個）。`,
  }),
  code: ({ role, count, first, reads }) => ({
    en: `The ${role} reads exactly ${reads}, which is a code for "no reading" (samples left out: ${count}, first at ${first} s).`,
    ja: `${role} がちょうど ${reads} を示しています。「値なし」のコードとして除外しました（${count} 個、最初は ${first} 秒）。`,
  }),
  spike: ({ role, count, first }) => ({
    en: `The ${role} jumps away and back faster than is possible (spikes left out: ${count}, first at ${first} s).`,
    ja: `${role} にあり得ない急変と復帰があります（除外したスパイク: ${count} 個、最初は ${first} 秒）。`,
  }),
  dead: ({ role, first, reads }) => ({
    en: `The ${role} dies at ${first} s: it reads ${reads} from there to the end, which was left out.`,
    ja: `${role} は ${first} 秒で途絶え、以降は最後まで ${reads} のままです。その区間を除外しました。`,
  }),
};

/** One warning for each kind of sample that was dropped from a role's channel. */
export function faultWarnings(role: Role, binding: Binding | undefined, dropped: Dropped[]): Wording[] {
  return faultKindSchema.options.flatMap((kind) => {
    const parts = dropped.filter((part) => part.kind === kind);
    if (parts.length === 0) return [];
    const codes = kind === 'code' || kind === 'dead' ? parts.flatMap(({ values }) => [...new Set(values)]) : [];
    const shown = [...new Set(codes.map((code) => Number((code * toLogged(role, binding)).toPrecision(6))))];
    return FAULTS[kind]({
      role,
      count: sumOf(parts.map(({ times }) => times.length)),
      first: Math.min(...parts.map(({ times }) => times[0])).toFixed(2),
      reads: `${shown.slice(0, 3).join(', ')} ${binding?.unit ?? ''}`.trim(),
    });
  });
}

type SwitchRole = 'brake_pedal' | 'assist_active';
const SWITCHES: Record<SwitchRole, Wording> = {
  brake_pedal: { en: 'pedal', ja: 'ペダル' },
  assist_active: { en: 'assist', ja: 'アシスト' },
};

export const MOTION_WARNINGS = {
  speedFromGap: {
    en: 'No channel gives the relative or lead speed, so it was taken from the smoothed slope of the gap.',
    ja: '相対速度と先行車速度のチャンネルがないため、車間距離の平滑化した変化率から求めました。',
  },
  refusedAccelerometer: {
    en: 'The acceleration channel does not agree with the change in own speed, so the speed was used. Check its sign and unit.',
    ja: '加速度のチャンネルが自車速度の変化と一致しないため、速度から求めました。符号と単位を確認してください。',
  },
  lateSpeed: (lag: number): Wording => ({
    en: `Own speed runs ${lag.toFixed(2)} s behind the accelerometer, and was moved forward by that.`,
    ja: `自車速度が加速度より ${lag.toFixed(2)} 秒遅れているため、その分だけ早めました。`,
  }),
  jumps: (jumps: Span[]): Wording => ({
    en: `Own speed jumps faster than a car can (count: ${jumps.length}, first at ${jumps[0].to.toFixed(2)} s). No stop is measured across a jump.`,
    ja: `自車速度に車両ではあり得ない跳びがあります（${jumps.length} 回、最初は ${jumps[0].to.toFixed(2)} 秒）。跳びをまたぐブレーキは測定しません。`,
  }),
  analogue: (role: SwitchRole, threshold: number): Wording => ({
    en: `The ${role} is not a 0/1 flag. It counts as on above ${Number(threshold.toPrecision(3))}; set a threshold in the mapping to change that.`,
    ja: `${role} が 0/1 の信号ではありません。${Number(threshold.toPrecision(3))} を超えたときをオンとしました。割り当てでしきい値を変更できます。`,
  }),
  inverted: (role: SwitchRole): Wording => ({
    en: `The car brakes while the ${SWITCHES[role].en} channel is off, and not while it is on, so the channel was not used. If it means "released", reverse its sign in the mapping.`,
    ja: `${SWITCHES[role].ja}のチャンネルがオフの間に減速し、オンの間は減速していないため、このチャンネルは使いませんでした。「解放」を表す信号であれば、割り当てで符号を反転してください。`,
  }),
};
