import { useStrings as useBrakingStrings } from '../strings.ts';

export const useStrings = useBrakingStrings.extend({
  noStops: ['No judged stop yet', '判定できたブレーキがまだありません'],
  needsStops: [
    'This view needs stops made while closing on a lead car.',
    'この表示には、先行車に接近中のブレーキが必要です。',
  ],
  plane: ['KdB against the gap', '車間距離と KdB'],
  planeMeans: [
    'Experts keep the slope of the onset (dashed) until their deceleration peaks.',
    '熟練者は、減速度がピークに達するまで開始時の勾配（破線）を保ちます。',
  ],
  profile: ['Against the expert', '熟練者との比較'],
  profileMeans: [
    'Dashed: the expert from the same onset, who builds up and then holds the peak.',
    '破線は同じ開始点からの熟練者。減速度を立ち上げ、ピークで保持します。',
  ],
  share: ['Share of the onset’s gap', '開始時の車間距離に対する割合'],
  sinceOnset: ['Time since the onset', '開始からの時間'],
  table: ['Tick stops to overlay them', 'チェックしたブレーキを重ねて表示'],
  measures: ['Profile measures', '減速プロファイルの指標'],
  tooMany: [
    'Up to {{most}} stops are overlaid; {{count}} more are ticked.',
    '重ねて表示できるのは {{most}} 件までです。残り {{count}} 件は表示していません。',
  ],
  clear: ['Untick all', 'チェックをすべて外す'],
  measure: ['Measure', '指標'],
  groupBy: ['Group by', 'グループ分け'],
  bySubject: ['By subject', '被験者別'],
  byCondition: ['By condition', '条件別'],
  byRun: ['By run', '走行別'],
  notSet: ['Not set', '未設定'],
  hollowMeans: ['Hollow is unsure.', '白抜きは不確かな判定です。'],
  sureOnly: ['Sure verdicts only.', '確かな判定のみの件数です。'],
  withPhiOnly: ['Among these stops, which all have a φ.', 'φ のあるブレーキのうちの件数です。'],
  boxes: ['Boxes hold the middle half, and the bar is the median.', '箱は四分位範囲、太線は中央値です。'],
  summary: ['Summary by group', 'グループ別の集計'],
  openStop: ['Open the selected stop', '選択中のブレーキを開く'],
});
