import { fixed } from '../../contract/format-number.ts';
import {
  PARAMETER_NAMES,
  PARAMETERS,
  type Doubt,
  type Estimate,
  type ParameterName,
  type Scene,
} from '../../contract/risk-potential.ts';
import { firstOf, type Wording } from '../../contract/wording.ts';
import { extent } from '../../models/numerics/statistics.ts';
import type { Disagreement } from '../../models/steering/risk-potential/derive-motion.ts';
import { PASS_LIMITS, type Track } from '../../models/steering/risk-potential/find-passes.ts';
import type { Departure } from '../../models/steering/risk-potential/habit.ts';
import { DOUBT_LIMITS } from '../../models/steering/risk-potential/identify.ts';

const DOUBTS: Record<Doubt, Wording> = {
  noisy: {
    en: 'the positions scatter too much to show the swerve. It takes centimetre positions, as from RTK or a simulator.',
    ja: '位置のばらつきが大きく、回避の形を読み取れません。RTK やシミュレータなど、cm 級の位置が必要です。',
  },
  straight: {
    en: `the car drove straight, within ${DOUBT_LIMITS.straight} m.`,
    ja: `横移動が ${DOUBT_LIMITS.straight} m 未満の直進走行です。`,
  },
  'poor-fit': {
    en: `the model explains under ${DOUBT_LIMITS.explained * 100} % of the steering. Check the scene against the path.`,
    ja: `モデルで説明できる操舵が ${DOUBT_LIMITS.explained * 100} % 未満です。シーンが走行経路と合っているか確認してください。`,
  },
  'no-avoidance': {
    en: 'the steering shows no response to the parked car.',
    ja: '操舵に駐車車両への反応が見られません。',
  },
  'not-covered': {
    en: 'the pass starts too late or ends too soon. Use a longer log, or a longer interval in the scene.',
    ja: '通過の開始が遅いか、終了が早すぎます。より長いログを使うか、シーンの評価区間を広げてください。',
  },
  'at-limit': {
    en: 'the fit ran to the end of the search range.',
    ja: '推定値が探索範囲の端に達しました。',
  },
  imprecise: {
    en: `values more than ${DOUBT_LIMITS.imprecise * 100} % apart fit about as well.`,
    ja: `${DOUBT_LIMITS.imprecise * 100} % 以上異なる値でも同程度に当てはまります。`,
  },
};

/** One sentence for each reason, naming the parameters that it leaves open. */
export function doubtNotes(estimates: Record<ParameterName, Estimate>): Wording[] {
  const open = new Map<Doubt, Wording[]>();
  for (const name of PARAMETER_NAMES) {
    const estimate = estimates[name];
    if ('doubt' in estimate) open.set(estimate.doubt, [...(open.get(estimate.doubt) ?? []), PARAMETERS[name].label]);
  }
  return [...open].map(([doubt, labels]) => {
    const reason = DOUBTS[doubt];
    if (labels.length === PARAMETER_NAMES.length) {
      return { en: `No parameter can be determined: ${reason.en}`, ja: `どのパラメータも同定できません。${reason.ja}` };
    }
    return {
      en: `Cannot determine the ${labels.map(({ en }) => en.toLowerCase()).join(', ')}: ${reason.en}`,
      ja: `${labels.map(({ ja }) => ja).join('、')}は同定できません。${reason.ja}`,
    };
  });
}

export function disagreementNote(disagreement: Disagreement): Wording {
  if (disagreement.kind === 'heading-offset') {
    const degrees = ((disagreement.offset * 180) / Math.PI).toFixed(1);
    return {
      en: `The logged heading is ${degrees}° off the path's direction, and was turned to match it.`,
      ja: `ログのヨー角が経路の向きから ${degrees}° ずれているため、補正しました。`,
    };
  }
  const ratio = fixed(disagreement.ratio, 2);
  return {
    heading: {
      en: `The logged heading turns ${ratio} times as much as the path, so the path's was used. Check its unit, and that it is positive to the left (a compass heading is not).`,
      ja: `ログのヨー角の変化が経路の ${ratio} 倍のため、経路から求めた値を使いました。単位と、左が正かどうか（方位角は右が正）を確認してください。`,
    },
    steering: {
      en: `The logged steering is ${ratio} times what the path needs. Check the steering ratio, the unit, and that it is positive to the left.`,
      ja: `ログのハンドル角が経路に必要な値の ${ratio} 倍です。ステアリングギヤ比、単位、左が正かどうかを確認してください。`,
    },
    speed: {
      en: `The logged speed is ${ratio} times the path's, so the path's was used. Check the units of speed, position and time.`,
      ja: `ログの速度が経路から求めた値の ${ratio} 倍のため、経路の値を使いました。速度・位置・時間の単位を確認してください。`,
    },
  }[disagreement.kind];
}

export function departureReason({ parameter, value, othersMean, othersDeviation, othersCount }: Departure): Wording {
  const { label, unit, digits } = PARAMETERS[parameter];
  const own = `${fixed(value, digits)} ${unit}`;
  const usual = `${fixed(othersMean, digits)} ± ${othersDeviation.toFixed(digits)} ${unit}`;
  const [en, ja] = value > othersMean ? ['above', '大きい'] : ['below', '小さい'];
  return {
    en: `${label.en} ${own} is far ${en} the ${usual} of the driver's ${othersCount} other passes.`,
    ja: `${label.ja} ${own} は、このドライバの他の ${othersCount} 回の通過（${usual}）より著しく${ja}値です。`,
  };
}

export const unlikeReason = (othersCount: number): Wording => ({
  en: `The driver did not steer round the parked car as the model does, though they did on ${othersCount} other passes.`,
  ja: `他の ${othersCount} 回の通過と異なり、モデルのような駐車車両の回避が見られません。`,
});

const PASS_RULE: Wording = {
  en: `A pass runs along the road at over ${PASS_LIMITS.slowest * 3.6} km/h, from ${PASS_LIMITS.reach} m before the parked car to ${PASS_LIMITS.reach} m after it, with ${PASS_LIMITS.fewestSamples} or more samples and no hole over ${PASS_LIMITS.longestHole} s.`,
  ja: `通過とみなすのは、駐車車両の ${PASS_LIMITS.reach} m 手前から ${PASS_LIMITS.reach} m 先までを、道路に沿って ${PASS_LIMITS.slowest * 3.6} km/h 超で走り、${PASS_LIMITS.longestHole} s を超える欠測なく ${PASS_LIMITS.fewestSamples} 点以上記録した区間です。`,
};

function ends(values: Float64Array): string[] {
  const range = extent(values);
  return range ? [fixed(range.min, 1), fixed(range.max, 1)] : ['?', '?'];
}

export function noPass(name: string, track: Track, { obstacle, road }: Scene): Wording {
  const [x, y] = [ends(track.x), ends(track.y)];
  return {
    en: `${name}: no obstacle is passed, so no parameter can be determined. The log covers x ${x.join(' to ')} m and y ${y.join(' to ')} m; the scene parks the car at x ${obstacle.x} m, on a road from y ${road.right} to ${road.left} m. ${PASS_RULE.en}`,
    ja: `${name}: 駐車車両の通過がないため、パラメータを同定できません。ログの範囲は x ${x.join('〜')} m、y ${y.join('〜')} m、シーンの駐車車両は x ${obstacle.x} m、道路は y ${road.right}〜${road.left} m です。${PASS_RULE.ja}`,
  };
}

export function crossingsLeftOut(name: string, times: number[]): Wording {
  const moments = times.map((time) => `${time.toFixed(1)} s`);
  const list = firstOf(moments, 5);
  return {
    en: `${name}: the car also went by the parked car at ${list}, which did not count as passing. ${PASS_RULE.en}`,
    ja: `${name}: ${list} にも駐車車両の横を通っていますが、通過には数えていません。${PASS_RULE.ja}`,
  };
}
