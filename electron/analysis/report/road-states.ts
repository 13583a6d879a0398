import type { Run } from '../../contract/run.ts';
import type { Wording } from '../../contract/wording.ts';

export const ROAD_STATES: Record<Run['roadState'], Wording> = {
  unknown: { en: '', ja: '' },
  dry: { en: 'Dry', ja: '乾燥' },
  wet: { en: 'Wet', ja: '湿潤' },
  snow: { en: 'Snow', ja: '積雪' },
  ice: { en: 'Ice', ja: '凍結' },
};
