import { PUBLISHED_LINE } from '../../contract/judgment.ts';
import { firstOf, when, type Wording } from '../../contract/wording.ts';
import { FEWEST_ONSETS, type NoFit } from '../../models/braking/fit-line.ts';

const { a } = PUBLISHED_LINE;

const LABELS_TO_LIST = 3;

export const whyNoFit = (count: number): Record<NoFit, Wording> => ({
  'too-few': {
    en: `Too few onsets to fit a line: ${count} can be used, and it takes at least ${FEWEST_ONSETS}. Add stops at several own and lead speeds.`,
    ja: `使えるブレーキ開始点が ${count} 件しかなく、判定線を求められません（${FEWEST_ONSETS} 件以上必要）。自車速度と先行車速度を変えたデータを追加してください。`,
  },
  'one-gap': {
    en: 'No line can be fitted: all onsets are at nearly one gap, which gives no slope. Add stops at other closing speeds.',
    ja: 'すべての開始点がほぼ同じ車間距離にあり、傾きが決まらないため判定線を求められません。接近速度の異なるデータを追加してください。',
  },
  'no-trend': {
    en: 'No line can be fitted: faster approaches do not begin farther back, so the line could not tell late from early. This happens where all stops share one own and one lead speed. Add stops at other closing speeds.',
    ja: '接近が速いほど手前でブレーキを始める傾向が見られず、遅い・早いを区別できる判定線になりません。自車速度と先行車速度が 1 通りだけの場合に起こります。接近速度の異なるデータを追加してください。',
  },
  'unsure-trend': {
    en: 'No line can be fitted: that faster approaches begin farther back rests on a single driver or onset. Add stops, above all at much lower or higher closing speeds.',
    ja: '接近が速いほど手前でブレーキを始める傾向が 1 名のドライバーまたは 1 件の開始点だけに依存しているため、判定線を求められません。接近速度が大きく異なるデータを中心に追加してください。',
  },
  'one-condition': {
    en: 'No line can be fitted: behind a slowing lead only the mean of each test condition counts, and here those share one own and one lead speed. Give each set of starting speed, gap and lead deceleration a condition of its own, or add others.',
    ja: '減速する先行車に対しては試験条件ごとの平均だけを使いますが、その自車速度と先行車速度が 1 通りしかないため判定線を求められません。初速度・車間距離・先行車の減速度の組み合わせごとに条件名を付けるか、別の条件を追加してください。',
  },
});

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
    en: `These speeds do not determine a, as with one own speed, one closing speed or only two pairs of speeds, so it is held at ${a}. Vary both own and lead speed.`,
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
  unsureSlope: {
    en: 'The slope is unsure by more than a factor of two. Add stops at much lower or higher closing speeds.',
    ja: '傾きに 2 倍を超える不確かさがあります。接近速度が大きく異なるデータを追加してください。',
  },
  mayBeFlat: {
    en: 'These onsets do not show beyond chance that faster approaches begin farther back. The interval of b assumes that they do; b could be far higher. Add stops at much lower or higher closing speeds.',
    ja: '接近が速いほど手前でブレーキを始める傾向を、偶然と区別できません。b の区間はその傾向を前提としたもので、実際の b ははるかに大きい可能性があります。接近速度が大きく異なるデータを追加してください。',
  },
  acrossDrivers: {
    en: 'The drivers’ own stops are too few or too alike to give a slope, so it is taken across drivers, and their habits may pass for an effect of speed. Have each driver brake at several speeds.',
    ja: 'ドライバーごとの開始点が少ないか速度が同じで傾きが決まらないため、ドライバー間の比較から求めました。個人差が速度の影響に混ざることがあります。各ドライバーが複数の速度で走行してください。',
  },
  slowingLead: (count: number): Wording => ({
    en: `Onsets behind a slowing lead (${count}) were fitted one by one, though their speeds depend on when the driver braked. The line only describes them. The gap method avoids this where their test conditions are named.`,
    ja: `減速する先行車に対する開始点（${count} 件）は、速度がブレーキの時期に左右されますが、1 件ずつ使用しました。判定線はこのデータの記述にとどまります。試験条件に名前を付けて車間距離法を使うと、この偏りを避けられます。`,
  }),
  mixed: (byPedal: number, others: number): Wording => ({
    en: `Drivers’ own stops (${byPedal}) are mixed with stops made without the pedal (${others}), as by an ACC or assist. Fit one kind at a time.`,
    ja: `ドライバー自身のブレーキ（${byPedal} 件）と、ACC や支援などペダル操作のない減速（${others} 件）が混在しています。種類ごとに求めてください。`,
  }),
  inDoubt: (count: number): Wording => ({
    en: `Onsets whose verdict is in doubt are included (${count}). Check them, and exclude those that are wrong.`,
    ja: `判定に注意が必要な開始点を ${count} 件含みます。確認し、誤りであれば除外してください。`,
  }),
};

/** What to know about a line, though it does not make the line provisional. */
export const FIT_NOTES = {
  scatterBias: {
    en: 'With this much scatter, the paper’s method makes b steeper than the drivers’ habit, and the intervals do not allow for that. The gap method has no such bias.',
    ja: 'この程度のばらつきがあると、論文の方法では b が実際の傾向より急になります。信頼区間はこの偏りを含みません。車間距離法にはこの偏りがありません。',
  },
  conditionMeans: (count: number, conditions: number): Wording => ({
    en: `Behind a slowing lead the speeds depend on when the driver braked, so those onsets (${count}) bear on a and b as the means of their test conditions (${conditions}).`,
    ja: `減速する先行車に対しては速度がブレーキの時期に左右されるため、該当する開始点（${count} 件）は試験条件（${conditions} 通り）ごとの平均として a と b の推定に使いました。`,
  }),
  noSubjects: {
    en: 'No subject is named, so the onsets count as one driver’s. If they are of several, the intervals are too narrow.',
    ja: '被験者の指定がないため、1 名のドライバーとして扱いました。複数名のデータであれば、信頼区間は実際より狭くなります。',
  },
  unnamed: (count: number): Wording => ({
    en: `The onsets without a subject (${count}) count as one more driver’s.`,
    ja: `被験者の指定がない開始点（${count} 件）は、別の 1 名のドライバーとして扱いました。`,
  }),
  loneOnsets: (subjects: string[]): Wording => ({
    en: `A subject with one onset places the line as much as any other. Check that none is a slip in a name: ${firstOf(subjects, LABELS_TO_LIST)}`,
    ja: `開始点が 1 件の被験者も、他の被験者と同じ重みで判定線の位置を決めます。名前の誤記でないか確認してください: ${firstOf(subjects, LABELS_TO_LIST)}`,
  }),
  fewDrivers: {
    en: 'Fewer than three drivers braked at several speeds, so the intervals hold for the drivers here, and not for others.',
    ja: '複数の速度で走行したドライバーが 3 名未満のため、信頼区間はこのドライバーについてのもので、他のドライバーには当てはまりません。',
  },
  roadLogs: {
    en: 'These runs name no test condition. If they are road logs, where drivers choose their speeds along with their gaps, the line only describes them.',
    ja: 'これらの走行には試験条件がありません。公道のログでは速度も車間距離もドライバーが選ぶため、判定線はそのログの記述にとどまります。',
  },
};

const LEFT_OUT = {
  excluded: { en: 'excluded', ja: '除外されている' },
  'not-judged': { en: 'not judged', ja: '判定できない' },
  'not-closing': { en: 'not closing on the lead', ja: '先行車に接近していない' },
  assist: { en: 'braked by the assist', ja: '支援による減速である' },
  incomplete: { en: 'lacking a gap or a speed', ja: '車間距離または速度がない' },
};

/** One warning that counts them and names the first; none for none. */
export function leftOut(why: keyof typeof LEFT_OUT, labels: string[]): Wording[] {
  const first = firstOf(labels, LABELS_TO_LIST);
  return when(labels.length > 0, {
    en: `${labels.length} left out as ${LEFT_OUT[why].en}: ${first}`,
    ja: `${LEFT_OUT[why].ja}ため ${labels.length} 件を使用していません: ${first}`,
  });
}
