import { useMemo } from 'react';
import type { BrakeEvent } from '../../../electron/contract/brake-event.ts';
import type { Column } from '../../components/index.ts';
import { useStrings as useBrakingStrings } from '../strings.ts';
import { useStrings } from './strings.ts';

export interface Measure extends Column<BrakeEvent> {
  id: string;
  value: (event: BrakeEvent) => number | null;
}

type NumberField = { [Key in keyof BrakeEvent]: BrakeEvent[Key] extends number | null ? Key : never }[keyof BrakeEvent];

function peakRatio({ peakDeceleration, predictedPeak }: BrakeEvent): number | null {
  return peakDeceleration !== null && predictedPeak !== null && predictedPeak > 0
    ? (100 * peakDeceleration) / predictedPeak
    : null;
}

/** What stops are compared by, as table columns. */
export function useMeasures(): Measure[] {
  const t = useStrings();
  const common = useBrakingStrings();
  return useMemo(() => {
    const field = (id: NumberField, label: string, description: string, unit: string, digits: number): Measure => ({
      ...{ id, label, description, unit, digits },
      value: (event) => event[id],
    });
    return [
      { ...field('phi', 'φ', common('phiMeans'), 'dB', 2), signed: true },
      { ...field('margin', common('margin'), common('marginMeans'), 'm', 1), signed: true, saveOnly: true },
      { ...field('gap', common('gap'), t('gapMeans'), 'm', 1), saveOnly: true },
      field('tangentRmsDb', t('tangentRms'), t('tangentRmsMeans'), 'dB', 2),
      field('peakDeceleration', common('peak'), t('peakMeans'), 'm/s²', 2),
      field('predictedPeak', t('predictedPeak'), t('predictedPeakMeans'), 'm/s²', 2),
      {
        id: 'peakRatio',
        label: t('peakRatio'),
        description: t('peakRatioMeans'),
        unit: '%',
        digits: 0,
        value: peakRatio,
      },
      field('peakJerk', t('peakJerk'), t('peakJerkMeans'), 'm/s³', 2),
      field('minTtc', common('minTtc'), common('ttcMeans'), 's', 1),
      field('finalGap', t('finalGap'), t('finalGapMeans'), 'm', 1),
      field('predictedFinalGap', t('predictedFinalGap'), t('predictedFinalGapMeans'), 'm', 1),
    ];
  }, [t, common]);
}
