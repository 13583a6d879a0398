// Words that mean the same on every screen and in the report.
import type { Run } from './run.ts';
import { words, type Wording } from './wording.ts';

export const ROAD_STATES: Record<Run['roadState'], Wording> = {
  unknown: words('Not set', '未設定'),
  dry: words('Dry', '乾燥'),
  wet: words('Wet', '湿潤'),
  snow: words('Snow', '積雪'),
  ice: words('Ice', '凍結'),
};

export const TERMS = {
  run: words('Run', '走行'),
  wholeRun: words('Whole run', '走行全体'),
  car: words('Car', '車両'),
  own: words('Own', '自車'),
  lead: words('Lead', '先行車'),
  driver: words('Driver', 'ドライバ'),
  subject: words('Subject', '被験者'),
  subjects: words('Subjects', '被験者'),
  condition: words('Condition', '条件'),
  conditions: words('Conditions', '条件'),
  noCondition: words('No condition', '条件なし'),
  name: words('Name', '名前'),
  time: words('Time', '時刻'),
  speed: words('Speed', '速度'),
  deceleration: words('Deceleration', '減速度'),
  pedal: words('Pedal', 'ペダル'),
  assist: words('Assist', 'ブレーキ支援'),
  verdict: words('Verdict', '判定'),
  outcome: words('Outcome', '結果'),
  excluded: words('Excluded', '除外'),
  minTtc: words('Min TTC', '最小 TTC'),
  interval: words('95 % interval', '95 % 区間'),
  mean: words('Mean', '平均'),
  data: words('Data', 'データ'),
  simulated: words('Simulated', '模擬'),
  save: words('Save', '保存'),
  cancel: words('Cancel', 'キャンセル'),
  close: words('Close', '閉じる'),
};
