import { sum } from 'simple-statistics';
import {
  stretchFlagSchema,
  type FrictionSettings,
  type Stretch,
  type StretchFlag,
} from '../../contract/friction-model.ts';
import { when, type Wording } from '../../contract/wording.ts';
import { offsetFrom } from '../../models/friction/places.ts';

/** The flags that cost a stretch its value or its place, and what to do about each. */
function adviceFor({ nominalLoad, loadTolerance }: FrictionSettings): Partial<Record<StretchFlag, Wording>> {
  const percent = (loadTolerance * 100).toFixed(0);
  return {
    'dead-cell': {
      en: 'a load cell is dead or frozen, or a tyre bears no load. Those samples are left out. Check the cells, and their zero and gain.',
      ja: 'ロードセルの出力がないか一定値のまま、またはタイヤに荷重がありません。該当サンプルは除外しました。ロードセルとゼロ点・ゲインを確認してください。',
    },
    implausible: {
      en: 'force over load is no μ that a tyre can have. Check the units, and the sign: a braking force must be positive, which a gain of −1 can make it.',
      ja: '制動力と荷重の比がタイヤの μ としてあり得ない値です。単位と符号を確認してください。制動力は正の値とします（ゲイン −1 で反転できます）。',
    },
    load: {
      en: `a load is over ${percent} % from the nominal ${nominalLoad} N, so they stay out of summaries. Check the nominal load and the gains.`,
      ja: `荷重が基準値 ${nominalLoad} N から ${percent} % を超えて外れているため、集計から除外しました。基準荷重とゲインを確認してください。`,
    },
    'poor-fit': {
      en: 'the three μ lie on no one curve, so they stay out of summaries. If it is most of them, check which channel is which tyre.',
      ja: '3 点の μ が 1 本の曲線に乗らないため、集計から除外しました。大半の区間で起きる場合は、タイヤとチャンネルの対応を確認してください。',
    },
    'data-hole': { en: 'samples are missing.', ja: 'サンプルが欠落しています。' },
    'gps-hole': {
      en: 'there is no GPS fix, so they are not on the map.',
      ja: 'GPS の測位がないため、地図には表示しません。',
    },
  };
}

/** A speed in the wrong unit still gives the right μ, but at the wrong distance. */
function distanceDoubt(stretches: Stretch[]): Wording[] {
  const driven = sum(stretches.map(({ start, end, path }) => (path ? end - start : 0)));
  const byGps = sum(stretches.map(({ path }) => (path ? Math.hypot(...Object.values(offsetFrom(...path))) : 0)));
  const ratio = driven / byGps;
  // A long stretch cuts its corners, and a short one is mostly the receiver's noise.
  const isComparable = driven >= 50 && stretches.every(({ start, end }) => end - start <= 100);
  return when(isComparable && byGps !== 0 && !(ratio > 0.7 && ratio < 1.4), {
    en: `The distance from own speed is ${ratio.toFixed(2)} times that from GPS. Check the units of speed and position.`,
    ja: `自車速度から求めた距離が GPS による距離の ${ratio.toFixed(2)} 倍です。速度と位置の単位を確認してください。`,
  });
}

/** `bridged` is in m; `tooFast` counts samples. */
export function roadWarnings(
  stretches: Stretch[],
  { bridged, tooFast }: { bridged: number; tooFast: number },
  settings: FrictionSettings,
): Wording[] {
  const kmh = (settings.standstillSpeed * 3.6).toFixed(1);
  const advised = stretchFlagSchema.options.flatMap((flag) => {
    const advice = adviceFor(settings)[flag];
    const flagged = stretches.filter(({ flags }) => flags.includes(flag));
    if (!advice || flagged.length === 0) return [];
    const first = flagged[0].start.toFixed(0);
    return {
      en: `On ${flagged.length} of ${stretches.length} stretches, from ${first} m, ${advice.en}`,
      ja: `${stretches.length} 区間中 ${flagged.length} 区間（最初は ${first} m）で、${advice.ja}`,
    };
  });
  return [
    ...when(tooFast > 0, {
      en: `Own speed is above 360 km/h in ${tooFast} of its samples, which were left out. Check its channel and unit.`,
      ja: `自車速度が 360 km/h を超える ${tooFast} サンプルを除外しました。チャンネルと単位を確認してください。`,
    }),
    ...when(stretches.length === 0, {
      en: `The trailer never moves forward at ${kmh} km/h or more while its cells are logged, so no road was measured.`,
      ja: `ロードセルの記録中にトレーラーが ${kmh} km/h 以上で前進していないため、路面を計測できません。`,
    }),
    ...advised,
    ...when(bridged >= 1, {
      en: `${bridged.toFixed(0)} m of the distance lie in holes in the log, and are estimated from the speeds on either side.`,
      ja: `距離のうち ${bridged.toFixed(0)} m はログの欠落部分で、前後の速度から推定した値です。`,
    }),
    ...distanceDoubt(stretches),
  ];
}
