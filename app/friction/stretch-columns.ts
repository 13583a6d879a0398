import { useMemo } from 'react';
import { shownColumns, through } from '../../electron/contract/columns.ts';
import {
  stretchColumns,
  SWEEP_COLUMNS,
  TRAILER_RUN_COLUMNS,
  type MeasuredStretch,
} from '../../electron/contract/friction-columns.ts';
import type { Stretch } from '../../electron/contract/friction-model.ts';
import type { DatabaseRow, TrailerRun } from '../../electron/contract/friction-results.ts';
import { saveOnly, type Column } from '../components/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { useStrings } from './strings.ts';

type Words = ReturnType<typeof useStrings>;
export type RowWithRun = DatabaseRow & { run: TrailerRun };

export const PRESSURE_FIELD = {
  label: SWEEP_COLUMNS.pressure.label,
  unit: 'kPa',
  factor: 0.001,
  min: 10e3,
  max: 2000e3,
};
export const kPa = (pascals: number | null): number | null => pascals && pascals / 1000;

function measuredColumns(t: Words, slips: readonly number[], tyresOnScreen: boolean): Column<MeasuredStretch>[] {
  const c = shownColumns(stretchColumns(slips), t);
  const loads = slips.map((slip, tyre): Column<MeasuredStretch> => ({
    ...{ label: t('loadAt', { slip: formatNumber(slip * 100) }), unit: 'N' },
    value: ({ load }) => load[tyre],
  }));
  return [
    { ...c.start, width: 70 },
    ...saveOnly(c.end),
    ...[c.lowMu, c.middleMu, c.highMu].map((column) => ({ ...column, saveOnly: !tyresOnScreen })),
    ...[c.peakMu, c.peakSlip, c.lockMu, c.method, { ...c.flags, width: 130 }],
    ...saveOnly(c.speed, c.latitude, c.longitude, ...loads),
  ];
}

export function useRoadColumns(slips: number[]): Column<Stretch>[] {
  const t = useStrings();
  return useMemo(() => {
    const { peakMu, peakSlip, lockMu } = shownColumns(stretchColumns(slips), t);
    const byMethod = (method: 'three-point' | 'four-point', key: 'threePoint' | 'fourPoint'): Column<Stretch>[] =>
      [
        ...[peakMu, peakSlip, lockMu].map((column) => ({
          ...column,
          value: (row: Stretch) => row[key] && column.value({ ...row, ...row[key] }),
        })),
        ...(['B', 'C', 'D', 'E'] as const).map((label) => ({
          label,
          value: (row: Stretch) => row[key]?.coefficients[label],
        })),
      ].map((column) => ({ ...column, label: `${t(method)}: ${column.label}`, saveOnly: true }));
    return [
      ...measuredColumns(t, slips, true),
      ...byMethod('three-point', 'threePoint'),
      ...byMethod('four-point', 'fourPoint'),
    ];
  }, [t, slips]);
}

export function useDatabaseColumns(slips: number[]): Column<RowWithRun>[] {
  const t = useStrings();
  return useMemo((): Column<RowWithRun>[] => {
    const c = shownColumns(
      through(TRAILER_RUN_COLUMNS, ({ run }: RowWithRun) => run),
      t,
    );
    return [
      { label: t('run'), value: ({ run }) => run.name },
      ...[{ ...c.date, width: 104 }, c.roadState, c.temperature, c.tyre, c.pressure],
      ...measuredColumns(t, slips, false),
      { label: t('simulated'), value: ({ run }) => Number(run.simulated), saveOnly: true },
    ];
  }, [t, slips]);
}
