import { PUBLISHED_LINE } from '../../contract/judgment.ts';
import type { Wording } from '../../contract/wording.ts';
import { FEWEST_ONSETS, type NoFit } from '../../models/braking/fit-line.ts';

const { a } = PUBLISHED_LINE;

export function whyNoFit(reason: NoFit, count: number): Wording {
  switch (reason) {
    case 'too-few':
      return {
        en: `Too few onsets to fit a line: ${count} can be used, and it takes at least ${FEWEST_ONSETS}. Add stops at several own and lead speeds.`,
        ja: `使えるブレーキ開始点が ${count} 件しかなく、判定線を求められません（${FEWEST_ONSETS} 件以上必要）。自車速度と先行車速度を変えたデータを追加してください。`,
      };
    case 'one-gap':
      return {
        en: 'No line can be fitted: all onsets are at nearly one gap, which gives no slope. Add stops at other closing speeds.',
        ja: 'すべての開始点がほぼ同じ車間距離にあり、傾きが決まらないため判定線を求められません。接近速度の異なるデータを追加してください。',
      };
    case 'no-trend':
      return {
        en: 'No line can be fitted: faster approaches do not begin farther back, so the line could not tell late from early. This happens where all stops share one own and one lead speed. Add stops at other closing speeds.',
        ja: '接近が速いほど手前でブレーキを始める傾向が見られず、遅い・早いを区別できる判定線になりません。自車速度と先行車速度が 1 通りだけの場合に起こります。接近速度の異なるデータを追加してください。',
      };
  }
}

export const FIT_CAUTIONS = {
  few: (count: number, enough: number): Wording => ({
    en: `Only ${count} onsets: too few to trust the line or its interval. Collect ${enough} or more.`,
    ja: `開始点が ${count} 件と少なく、判定線も信頼区間も信頼できません。${enough} 件以上を集めてください。`,
  }),
  'one-lead-speed': {
    en: `With one lead speed, a cannot be determined, so it is held at ${a}. The line may not hold at other lead speeds.`,
    ja: `先行車速度が 1 通りでは a を決定できないため、${a} に固定しました。他の先行車速度では当てはまらないことがあります。`,
  },
  'too-few': {
    en: `So few onsets cannot determine a, so it is held at ${a}.`,
    ja: `開始点が少なく a を決定できないため、${a} に固定しました。`,
  },
  degenerate: {
    en: `These speeds do not determine a, as with one own speed or one closing speed, so it is held at ${a}. Vary both own and lead speed.`,
    ja: `自車速度または接近速度が 1 通りの場合など、この速度の組み合わせでは a を決定できないため、${a} に固定しました。自車速度と先行車速度の両方を変えてください。`,
  },
  onBound: (bound: number): Wording => ({
    en: `a ended on its bound of ${bound}: these onsets do not settle it. Add stops at a wider range of lead speeds.`,
    ja: `a が探索範囲の端（${bound}）に達しており、このデータでは定まりません。先行車速度の範囲を広げてください。`,
  }),
  scattered: {
    en: 'The onsets scatter widely for their range of speeds, which leaves the slope unsure and pulls b towards −30. Add stops at much lower or higher closing speeds.',
    ja: '速度の範囲に対して開始点のばらつきが大きく、傾きが不確かで、b が −30 の側に偏ります。接近速度が大きく異なるデータを追加してください。',
  },
  mixed: (byPedal: number, others: number): Wording => ({
    en: `Drivers’ own stops (${byPedal}) are mixed with stops made without the pedal (${others}), as by an ACC or assist. Fit one kind at a time.`,
    ja: `ドライバー自身のブレーキ（${byPedal} 件）と、ACC や支援などペダル操作のない減速（${others} 件）が混在しています。種類ごとに求めてください。`,
  }),
  inDoubt: (count: number): Wording => ({
    en: `Onsets whose verdict is in doubt are included (${count}). Check them, and exclude those that are wrong.`,
    ja: `判定に注意が必要な開始点を ${count} 件含みます。確認し、誤りであれば除外してください。`,
  }),
};

export const SCATTER_BIAS: Wording = {
  en: 'With this much scatter, least squares on φ makes b steeper than the drivers’ habit, and the intervals do not allow for that.',
  ja: 'この程度のばらつきがあると、φ の最小二乗法では b が実際の傾向より急になります。信頼区間はこの偏りを含みません。',
};

const LEFT_OUT = {
  excluded: { en: 'excluded', ja: '除外されている' },
  'not-judged': { en: 'not judged', ja: '判定できない' },
  'not-closing': { en: 'not closing on the lead', ja: '先行車に接近していない' },
  incomplete: { en: 'lacking a gap or a speed', ja: '車間距離または速度がない' },
};
const LABELS_TO_LIST = 3;

/** One warning that counts them and names the first; none for none. */
export function leftOut(why: keyof typeof LEFT_OUT, labels: string[]): Wording[] {
  if (labels.length === 0) return [];
  const first = labels.slice(0, LABELS_TO_LIST).join(', ') + (labels.length > LABELS_TO_LIST ? ', …' : '');
  return [
    {
      en: `${labels.length} left out as ${LEFT_OUT[why].en}: ${first}`,
      ja: `${LEFT_OUT[why].ja}ため ${labels.length} 件を使用していません: ${first}`,
    },
  ];
}
