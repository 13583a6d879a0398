import { columnsOf } from './columns.ts';
import type { IdentifiedPass } from './passing.ts';
import { byParameter, PARAMETERS, type ParameterName } from './risk-potential.ts';
import { TERMS } from './terms.ts';
import { words } from './wording.ts';

/** Null where the pass does not determine the parameter. */
export const estimated =
  (name: ParameterName, part: 'value' | 'standardError') =>
  ({ estimates: { [name]: estimate } }: IdentifiedPass): number | null =>
    'value' in estimate ? estimate[part] : null;

function standardError(name: ParameterName) {
  const { label, unit } = PARAMETERS[name];
  return {
    label: words(`${label.en}, standard error`, `${label.ja}の標準誤差`),
    unit,
    value: estimated(name, 'standardError'),
  };
}

export const PASS_COLUMNS = columnsOf<IdentifiedPass>()({
  number: { label: words('Pass', '通過'), digits: 0, exportAs: 'pass' },
  time: { label: TERMS.time, unit: 's', digits: 1 },
  speed: { label: TERMS.speed, unit: 'm/s', digits: 1 },
  passingDistance: {
    label: words('Distance', '側方距離'),
    means: words('Between the two cars’ centres, when level.', '横に並んだときの車両中心間の距離。'),
    unit: 'm',
    digits: 2,
  },
  ...byParameter((name) => ({ ...PARAMETERS[name], value: estimated(name, 'value') })),
  tauRearError: standardError('tauRear'),
  tauFrontError: standardError('tauFront'),
  tauSideError: standardError('tauSide'),
  previewTimeError: standardError('previewTime'),
  explained: {
    label: words('Explained', '説明率'),
    means: words('The model’s share of the steering’s variance', '操舵の分散のうちモデルで説明できる割合'),
    unit: 'share',
    digits: 1,
    value: ({ fit }) => fit?.explained,
  },
  steeringFrom: {
    label: words('Steering from', '操舵の出所'),
    names: { log: words('log', 'ログ'), path: words('path', '経路') },
    value: ({ sources }) => sources.steering,
  },
  forDriver: {
    label: words('For this driver', 'このドライバとして'),
    names: {
      unusual: words('Unusual', '特異'),
      usual: words('Usual', '通常'),
      'not-judged': words('Not judged', '判定なし'),
    },
    value: ({ unusual }) => (unusual ? (unusual.length > 0 ? 'unusual' : 'usual') : 'not-judged'),
  },
  notes: { label: words('Notes', '注記'), value: ({ unusual, notes }) => [...(unusual ?? []), ...notes] },
});
