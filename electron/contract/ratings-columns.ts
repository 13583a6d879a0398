import { columnsOf } from './columns.ts';
import type { Proposal, RatingRow } from './rating-results.ts';
import { TERMS } from './terms.ts';
import { words, type Wording } from './wording.ts';

const DECIBELS = { unit: 'dB', digits: 2, signed: true };

/** Those before the answers. A subject without trials has only the first three. */
export const RATING_COLUMNS = columnsOf<Partial<RatingRow>>()({
  subjectCode: { label: TERMS.subject, exportAs: 'subject' },
  subjectName: { label: words('Name', '氏名') },
  simulated: { label: TERMS.simulated },
  trial: { label: words('Trial', '試行'), digits: 0 },
  deltaC: { label: words('Δc'), unit: 'dB', signed: true },
  condition: { label: TERMS.condition },
});

const COLLIDES = words(
  'At this Δc the simulated assist collides. Do not use it.',
  'この Δc ではシミュレーションで衝突します。使用しないでください。',
);

export const basisOf = ({ simulation, reason, cautions }: Proposal): Wording[] =>
  [simulation?.collided ? COLLIDES : [], reason, cautions].flat();

export const PROPOSAL_COLUMNS = columnsOf<Proposal>()({
  subjectCode: { label: TERMS.subject, exportAs: 'subject' },
  deltaC: { label: words('Proposed Δc', '提案 Δc'), ...DECIBELS },
  simulatedPeak: {
    label: words('Simulated peak', '最大減速度の予測'),
    means: words('The assist at 100 km/h behind 60 km/h', '自車 100 km/h、先行車 60 km/h の場合'),
    unit: 'm/s2',
    digits: 2,
    value: ({ simulation }) => simulation?.peakDeceleration,
  },
  ownOnsets: { label: words('Own onsets', '本人の制動数'), digits: 0, value: ({ onsets }) => onsets.n },
  meanPhi: { label: words('Mean φ', 'φ の平均'), ...DECIBELS, value: ({ onsets }) => onsets.mean },
  sdPhi: { label: words('SD of φ', 'φ の標準偏差'), ...DECIBELS, signed: false, value: ({ onsets }) => onsets.sd },
  basis: { label: words('Basis', '根拠'), value: basisOf },
});
