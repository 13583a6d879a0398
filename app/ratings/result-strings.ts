import { useStrings } from './strings.ts';

/** Results, the subject page and the history. */
export const useResultStrings = useStrings.extend({
  noRatings: ['No ratings yet', '評価はまだありません'],
  needsRatings: [
    'Answer a trial under Entry, or import ratings from CSV.',
    '「入力」タブで回答するか、CSV から評価を取り込んでください。',
  ],
  groupBy: ['Count by', '集計の単位'],
  both: ['Δc and condition', 'Δc と条件'],
  deltaC: ['Δc', 'Δc'],
  notGiven: ['Not given', '未記入'],

  answer: ['Answer', '回答'],
  trials: ['Trials', '試行'],
  againstPhi: ['Against measured φ', '実測 φ との関係'],
  againstPeak: ['Against peak deceleration', '最大減速度との関係'],
  measuredPhi: ['Measured φ', '実測 φ'],
  peak: ['Peak deceleration', '最大減速度'],
  correlation: ['ρ = {{rho}}, n = {{n}} (subjects: {{subjects}})', 'ρ = {{rho}}、n = {{n}}（被験者 {{subjects}} 名）'],
  fewPairs: ['Too few to rely on.', '件数が少なく参考値です。'],
  noCorrelation: [
    'n = {{n}}. ρ needs three trials, and answers that differ.',
    'n = {{n}}。ρ には 3 件以上の、ばらつきのある回答が必要です。',
  ],
  noneLinked: ['n = 0. Link trials to their stops to see them here.', 'n = 0。試行を制動に関連付けると表示されます。'],
  rhoMeans: ['ρ is Spearman’s rank correlation, from −1 to +1.', 'ρ はスピアマンの順位相関係数（−1〜+1）です。'],
  phiMeans: [
    'φ is how much later than the judgment line braking began.',
    'φ は制動開始が判定線よりどれだけ遅いかを表します。',
  ],

  proposalRule: [
    'The assist should start later than the person does. So the proposal is the larger of their own onsets’ mean φ plus one standard deviation, and the lowest tested Δc from which they always answered “later”.',
    '支援は本人より遅く始まる必要があります。そのため、本人の制動開始の φ の平均＋標準偏差と、それ以上では常に「遅い」と答えた最小の Δc のうち、大きい方を提案します。',
  ],
  proposed: ['Proposed Δc', '提案 Δc'],
  proposedMeans: ['How far above the line the assist starts', '支援を開始する判定線からのオフセット'],
  fromOnsets: ['From own onsets', '本人の制動開始から'],
  onsetsMean: ['Mean {{mean}}, SD {{sd}} dB, n = {{n}}', '平均 {{mean}}、標準偏差 {{sd}} dB、n = {{n}}'],
  fromAnswers: ['From the answers', '回答から'],
  feltLater: ['Felt later at', '「遅い」の回答'],
  noTimingAnswers: ['No timing answer with a Δc', 'Δc のあるタイミングの回答なし'],
  collides: [
    'At this Δc the simulated assist collides. Do not use it.',
    'この Δc ではシミュレーションで衝突します。使用しないでください。',
  ],

  code: ['Code', 'コード'],
  name: ['Name', '氏名'],
  notes: ['Notes', 'メモ'],
  edit: ['Edit details', '詳細を編集'],
  done: ['Done', '完了'],
  rename: ['Rename', 'コードを変更'],
  remove: ['Remove subject', '被験者を削除'],
  removed: [
    '{{code}} was removed, with their trials. Undo or the history brings them back.',
    '{{code}} とその試行を削除しました。「元に戻す」または履歴から復元できます。',
  ],
  braking: ['Braking', '制動'],
  noStops: [
    'No stops yet. Give a run this subject under Logs.',
    '制動はまだありません。ログの画面で走行にこの被験者を設定してください。',
  ],
  phiBySpeed: ['Timing of each stop', '各制動のタイミング'],
  ownSpeed: ['Own speed', '自車速度'],
  hollowMeans: ['Hollow marks are unsure verdicts.', '白抜きは不確かな判定です。'],
  diamondMeans: ['Diamonds are stops without a pedal press.', 'ひし形はペダル操作のない制動です。'],
  unjudged: ['Stops without a φ, not drawn: {{count}}.', 'φ のない制動 {{count}} 件は表示していません。'],
  showStops: ['Show the stops', '制動を表示'],

  changes: ['Changes', '変更履歴'],
  noChanges: ['Nothing has been entered yet.', 'まだ何も入力されていません。'],
  time: ['Time', '日時'],
  change: ['Change', '変更内容'],
  before: ['Before', '変更前'],
  after: ['After', '変更後'],
  subjectAdded: ['Subject added', '被験者を追加'],
  subjectRemoved: ['Subject removed', '被験者を削除'],
  trialAdded: ['Trial added', '試行を追加'],
  trialRemoved: ['Trial removed', '試行を削除'],
  takeBack: ['Take this change back', 'この変更を取り消す'],
});
