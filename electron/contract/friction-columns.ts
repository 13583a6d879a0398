import { columnsOf, type Column } from './columns.ts';
import { formatNumber } from './format-number.ts';
import { isSound, TYRES, type LockMethod, type StretchFlag } from './friction-model.ts';
import type { DatabaseRow, FittedSweep, MethodError, TrailerRun } from './friction-results.ts';
import { ROAD_STATES, TERMS } from './terms.ts';
import { words, type Wording } from './wording.ts';

export const LOCK_METHODS: Record<LockMethod, Wording> = {
  'three-point': words('Three-point', '3 点法'),
  'four-point': words('Four-point', '4 点法'),
  recalibrated: words('Recalibrated', '再較正 4 点法'),
  curvature: words('Curvature', '曲率法'),
};

export const STRETCH_FLAGS: Record<StretchFlag, Wording> = {
  'dead-cell': words('Dead cell', 'セル異常'),
  implausible: words('Impossible μ', 'μ が異常'),
  load: words('Load off', '荷重ずれ'),
  'poor-fit': words('Poor fit', '当てはめ不良'),
  standstill: words('Standstill', '停止'),
  'data-hole': words('Data hole', 'データ欠落'),
  'gps-hole': words('No GPS', 'GPS なし'),
  extrapolated: words('Extrapolated', '外挿'),
  fallback: words('Fallback', '3 点法で代用'),
};

const pressure = { label: words('Pressure', '内圧'), unit: 'Pa', digits: 0 };
const peakMu = { label: words('Peak μ', 'ピーク μ'), digits: 3 };
const peakSlip = {
  label: words('At slip', 'ピーク位置'),
  means: words('The slip at which μ peaks', 'μ が最大になるスリップ率'),
  unit: 'share',
  digits: 1,
};
const method = { label: words('Method', '推定法'), names: LOCK_METHODS };

export const TRAILER_RUN_COLUMNS = columnsOf<TrailerRun>()({
  date: { label: words('Date', '日付') },
  roadState: { label: words('Road state', '路面状態'), names: ROAD_STATES },
  temperature: { label: words('Road temp.', '路面温度'), unit: 'degC', value: (run) => run.setup.temperature },
  tyre: { label: words('Tyre', 'タイヤ'), value: (run) => run.setup.tyre },
  pressure: { ...pressure, value: (run) => run.setup.pressure },
  medianMu: { label: words('Median μ', 'μ 中央値'), digits: 2, exportAs: null },
  lowestMu: { label: words('Lowest μ', 'μ 最小値'), digits: 2, exportAs: null },
});

export type MeasuredStretch = Omit<DatabaseRow, 'runId' | 'onMap'>;

/** The export names a tyre by its nominal slip, whatever `slips` it ran at. */
export function stretchColumns(slips: readonly number[]) {
  const mu = (tyre: number): Column<MeasuredStretch> => ({
    ...{ label: words(`μ ${formatNumber(slips[tyre] * 100)} %`), digits: 2, exportAs: `mu_${TYRES[tyre]}` },
    value: (row) => row.mu[tyre],
  });
  return columnsOf<MeasuredStretch>()({
    start: { label: words('From', '始点'), unit: 'm', digits: 0 },
    end: { label: words('To', '終点'), unit: 'm', digits: 0 },
    speed: { label: TERMS.speed, unit: 'm/s', digits: 0 },
    latitude: { label: words('Latitude', '緯度'), unit: 'deg', value: ({ path }) => path?.[0].latitude },
    longitude: { label: words('Longitude', '経度'), unit: 'deg', value: ({ path }) => path?.[0].longitude },
    lowMu: mu(0),
    middleMu: mu(1),
    highMu: mu(2),
    peakMu: {
      ...peakMu,
      means: words('The most grip there is, from the three-point curve', '3 点法の曲線から求めた最大の摩擦係数'),
    },
    peakSlip,
    lockMu: {
      label: words('Lock μ (est.)', 'ロック μ（推定）'),
      means: words(
        'μ with the wheel locked. The trailer cannot measure it, so it is an estimate.',
        '車輪ロック時の μ。トレーラーでは計測できないため推定値です。',
      ),
      digits: 2,
    },
    method,
    sound: { label: words('Sound', '有効'), value: isSound },
    flags: { label: words('Flags', 'フラグ'), names: STRETCH_FLAGS },
  });
}

const coefficient = (name: keyof FittedSweep['coefficients']): Column<FittedSweep> => ({
  ...{ label: words(name), digits: 2, exportAs: name },
  value: ({ coefficients }) => coefficients[name],
});

export const SWEEP_COLUMNS = columnsOf<FittedSweep>()({
  name: { label: words('Sweep', 'スイープ') },
  file: { label: words('File', 'ファイル') },
  simulated: { label: TERMS.simulated },
  surface: { label: words('Road state', '路面状態'), names: ROAD_STATES },
  load: { label: words('Load', '荷重'), unit: 'N', digits: 0 },
  pressure,
  peakMu,
  peakSlip,
  lockMu: {
    label: words('Lock μ', 'ロック μ'),
    means: words('As measured, from 95 % slip on', 'スリップ率 95 % 以上での計測値'),
    digits: 3,
  },
  ...{ B: coefficient('B'), C: coefficient('C'), D: coefficient('D'), E: coefficient('E') },
  ...{ Sh: coefficient('Sh'), Sv: coefficient('Sv') },
  misfit: {
    label: words('Misfit', '残差'),
    means: words(
      'RMS residual of the fit, as a share of the highest μ',
      '当てはめの RMS 残差（最大の μ に対する割合）',
    ),
    unit: 'share',
    digits: 1,
  },
  unused: {
    label: words('Not used', '不使用の理由'),
    means: words('Why recalibration does without it', '再較正に使わない理由'),
    names: {
      excluded: words('Left out', '除外'),
      'no-surface': words('No surface', '路面未設定'),
      'no-lock': words('Stops short of lock', 'ロックまで未計測'),
      'poor-fit': STRETCH_FLAGS['poor-fit'],
    },
  },
});

export const METHOD_ERROR_COLUMNS = columnsOf<MethodError>()({
  method,
  rms: {
    label: words('RMS'),
    means: words(
      'Root mean square of estimated minus measured μ; lower is better',
      '推定値 − 計測値の二乗平均平方根（小さいほど良い）',
    ),
    digits: 3,
  },
  bias: {
    label: words('Bias', '偏り'),
    means: words('Mean of estimated minus measured μ', '推定値 − 計測値の平均'),
    digits: 3,
    signed: true,
  },
  fallbacks: {
    label: words('Fallbacks', '代用'),
    means: words(
      'Sweeps where the method did not hold, and three points stood in',
      '適用範囲外のため 3 点法で代用した本数',
    ),
    digits: 0,
  },
});
