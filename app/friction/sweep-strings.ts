import { useStrings } from './strings.ts';

export const useSweepStrings = useStrings.extend({
  noSweeps: ['No tyre sweeps yet', 'タイヤ試験のスイープがまだありません'],
  needs: [
    'Import a tyre tester’s μ–s sweeps as CSV, with columns such as: sweep, surface, load [N], pressure [kPa], slip [%], mu. Only slip and mu are required.',
    'タイヤ試験機の μ–s スイープを CSV で取り込んでください。列の例: sweep, surface, load [N], pressure [kPa], slip [%], mu（必須は slip と mu）。',
  ],
  import: ['Import sweeps…', 'スイープを取り込む…'],
  imported: [
    '{{name}}: {{added}} added, {{known}} there already.',
    '{{name}}: {{added}} 本を追加、{{known}} 本は取り込み済みです。',
  ],
  importOf: ['Importing {{name}}', '{{name}} の取り込み'],
  withoutSurface: [
    '{{count}} sweeps have no surface, so recalibration cannot use them.',
    '{{count}} 本のスイープは路面状態が未設定のため、再較正に使えません。',
  ],
  withoutSurface_one: [
    'One sweep has no surface, so recalibration cannot use it.',
    '1 本のスイープは路面状態が未設定のため、再較正に使えません。',
  ],
  markDry: ['Mark as dry', '乾燥にする'],
  markWet: ['Mark as wet', '湿潤にする'],
  compareBy: ['Compare by', '比較の軸'],
  curves: ['Fitted Magic Formula', 'マジックフォーミュラの当てはめ'],
  curvesMean: [
    'Wet is dashed. The dots are the selected sweep’s measurements.',
    '破線は湿潤、点は選択中のスイープの計測値です。',
  ],
  trend: ['Peak and locked-wheel μ', 'ピーク μ とロック μ'],
  peakOn: ['{{surface}}, peak', '{{surface}}・ピーク'],
  lockOn: ['{{surface}}, locked', '{{surface}}・ロック'],
  noLevels: ['These sweeps do not give it.', 'この条件が設定されたスイープがありません。'],
  sweeps: ['Sweeps', 'スイープ'],
  use: ['Use it to recalibrate', '再較正に使う'],
  remove: ['Remove {{count}}', '{{count}} 本を削除'],
  confirmRemove: [
    'Remove the ticked sweeps from the project? Their files are not touched.',
    'チェックしたスイープをプロジェクトから削除しますか？元のファイルは変更されません。',
  ],
  errors: ['{{surface}}: locked-wheel error', '{{surface}}: ロック μ の誤差'],
  errorsMean: [
    'Each sweep is estimated from its μ at the trailer’s three slips, by regressions made from the other sweeps, and held against its measured locked-wheel μ.',
    '各スイープのロック μ を、トレーラーと同じ 3 点の μ と、そのスイープを除いて作った回帰式から推定し、計測値と比べています。',
  ],
  best: ['Least error on these {{count}} sweeps: {{method}}.', 'この {{count}} 本で誤差が最小なのは{{method}}です。'],
  tooFew: [
    'Recalibration needs {{fewest}} sweeps of this surface that reach lock; there are {{count}}.',
    '再較正には、この路面状態でロックまで計測したスイープが {{fewest}} 本必要です（現在 {{count}} 本）。',
  ],
  lockPlot: ['{{surface}}: locked-wheel regression', '{{surface}}: ロック μ の回帰'],
  staticRatio: ['Rs: peak μ over initial slope × its slip', 'Rs: ピーク μ ÷（初期勾配 × ピーク位置）'],
  lockRatio: ['Lock μ / peak μ', 'ロック μ ÷ ピーク μ'],
  shapePlot: ['{{surface}}: curvature regression', '{{surface}}: 曲率の回帰'],
  meanCurvature: ['Mean curvature past the peak', 'ピーク後の平均曲率'],
  perSlip: ['rad/slip', 'rad/スリップ率'],
  shapeFactor: ['Shape factor C', '形状係数 C'],
});
