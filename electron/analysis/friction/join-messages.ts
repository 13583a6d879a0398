import type { Wording } from '../../contract/wording.ts';

const needsMore =
  (en: string, ja: string) =>
  (needed: number, available: number): Wording => ({
    en: `${en} would need ${needed.toFixed(1)} m/s² here, and the road has ${available.toFixed(1)}.`,
    ja: `${ja}には ${needed.toFixed(1)} m/s² が必要ですが、この路面で出せるのは ${available.toFixed(1)} m/s² です。`,
  });

export const JOIN_MESSAGES = {
  noTrailer: {
    en: 'The project has no trailer run. Import one, or give one μ for this run.',
    ja: 'トレーラーの走行がありません。取り込むか、この走行の μ を入力してください。',
  },
  runGone: {
    en: 'The chosen trailer run is no longer in the project. Choose another.',
    ja: '選択したトレーラーの走行はプロジェクトにありません。別の走行を選んでください。',
  },
  noValue: { en: 'Give a μ, or choose a trailer run.', ja: 'μ を入力するか、トレーラーの走行を選んでください。' },
  nothingSound: {
    en: 'The chosen trailer run has no sound stretch.',
    ja: '選択したトレーラーの走行には有効な区間がありません。',
  },
  nothingShared: {
    automatic: {
      en: 'This stop shares neither GPS nor a clock with a trailer run. Give one μ for this run.',
      ja: 'この制動には、トレーラーの走行と照合できる位置も時刻もありません。この走行の μ を指定してください。',
    },
    position: { en: 'This stop has no GPS position.', ja: 'この制動には GPS の位置がありません。' },
    time: {
      en: 'This run and the trailer share no clock. Put both logs in one run, and line them up.',
      ja: 'この走行とトレーラーに共通の時刻がありません。両方のログを 1 つの走行にまとめ、時刻を合わせてください。',
    },
  },
  noneWithin: (limit: number, unit: string): Wording => ({
    en: `No sound stretch was measured within ${limit} ${unit} of this stop.`,
    ja: `この制動から ${limit} ${unit} 以内に、有効な計測区間がありません。`,
  }),
  onlyOtherState: {
    en: 'The trailer measured here only in another road state. Choose its run to use it all the same.',
    ja: 'この場所は別の路面状態でしか計測されていません。それでも使う場合は、トレーラーの走行を指定してください。',
  },
  otherState: { en: 'The trailer measured in another road state.', ja: 'トレーラーの計測時とは路面状態が異なります。' },
  unknownState: {
    en: 'The road state of this run or the trailer’s is not set, so the two may differ.',
    ja: 'この走行またはトレーラーの路面状態が未設定のため、両者が異なる可能性があります。',
  },
  otherDay: (days: number): Wording => ({
    en: `The trailer measured ${days === 1 ? 'a day' : `${days} days`} apart from this run.`,
    ja: `トレーラーの計測日はこの走行と ${days} 日離れています。`,
  }),
  timeOnly: {
    en: 'Joined by the clocks alone, which holds only if the trailer drove with this car.',
    ja: '時刻だけで対応づけています。トレーラーがこの車両と一緒に走行した場合にのみ有効です。',
  },
  partly: (share: number): Wording => ({
    en: `Only ${Math.floor(share * 100)} % of the stop lies on measured road.`,
    ja: `計測済みの路面は制動区間の ${Math.floor(share * 100)} % だけです。`,
  }),
  usedMore: {
    en: 'The stop braked harder than this μ allows: the car’s tyres grip better than the trailer’s, or the road was not the same.',
    ja: 'この μ の限界を超える減速度が出ています。車両のタイヤのほうがグリップが高いか、路面が同じではありません。',
  },
  expertNeedsMore: needsMore('The expert profile', '熟練者の減速パターン'),
  assistNeedsMore: needsMore('The assist at Δc = +1 dB', 'アシスト（Δc = +1 dB）'),
};
