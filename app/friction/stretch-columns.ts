import { useMemo } from 'react';
import type { Stretch } from '../../electron/contract/friction-model.ts';
import type { DatabaseRow, TrailerRun } from '../../electron/contract/friction-results.ts';
import type { Column } from '../components/index.ts';
import { formatNumber, kmh } from '../i18n/index.ts';
import { useStrings } from './strings.ts';

type Words = ReturnType<typeof useStrings>;
type Measured = Omit<DatabaseRow, 'runId' | 'onMap'>;
export type RowWithRun = DatabaseRow & { run: TrailerRun };

export const percent = (share: number | null | undefined): number | null =>
  typeof share === 'number' ? share * 100 : null;
export const kPa = (pascals: number | null): number | null => pascals && pascals / 1000;

function measuredColumns(t: Words, slips: readonly number[], tyresOnScreen: boolean): Column<Measured>[] {
  const perTyre = slips.map((slip) => ({ slip: formatNumber(slip * 100) }));
  return [
    { label: t('from'), unit: 'm', value: ({ start }) => start, digits: 0, width: 70 },
    { label: t('to'), unit: 'm', value: ({ end }) => end, saveOnly: true },
    ...perTyre.map((slip, tyre): Column<Measured> => ({
      label: t('muAt', slip),
      value: ({ mu }) => mu[tyre],
      digits: 2,
      saveOnly: !tyresOnScreen,
    })),
    { label: t('peakMu'), description: t('peakMuMeans'), value: ({ peakMu }) => peakMu, digits: 3 },
    {
      label: t('peakSlip'),
      unit: '%',
      description: t('peakSlipMeans'),
      value: ({ peakSlip }) => percent(peakSlip),
      digits: 1,
    },
    { label: t('lockEstimate'), description: t('lockEstimateMeans'), value: ({ lockMu }) => lockMu, digits: 2 },
    { label: t('method'), value: ({ method }) => method && t(method) },
    {
      label: t('flags'),
      width: 130,
      value: ({ flags }) => flags.map((flag) => t(flag === 'load' ? 'offLoad' : flag)).join(', '),
    },
    { label: t('speed'), unit: 'km/h', value: ({ speed }) => kmh(speed), saveOnly: true },
    ...(['latitude', 'longitude'] as const).map((axis): Column<Measured> => ({
      label: t(axis),
      unit: 'deg',
      value: ({ path }) => path?.[0][axis],
      saveOnly: true,
    })),
    ...perTyre.map((slip, tyre): Column<Measured> => ({
      label: t('loadAt', slip),
      unit: 'N',
      value: ({ load }) => load[tyre],
      saveOnly: true,
    })),
  ];
}

export function useRoadColumns(slips: number[]): Column<Stretch>[] {
  const t = useStrings();
  return useMemo(() => {
    const byMethod = (method: 'three-point' | 'four-point', key: 'threePoint' | 'fourPoint'): Column<Stretch>[] =>
      [
        { label: t('peakMu'), value: (row: Stretch) => row[key]?.peakMu },
        { label: t('peakSlip'), unit: '%', value: (row: Stretch) => percent(row[key]?.peakSlip) },
        { label: t('lockEstimate'), value: (row: Stretch) => row[key]?.lockMu },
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
  return useMemo(
    (): Column<RowWithRun>[] => [
      { label: t('run'), value: ({ run }) => run.name },
      { label: t('date'), value: ({ run }) => run.date, width: 104 },
      { label: t('roadState'), value: ({ run }) => t(run.roadState) },
      { label: t('temperature'), unit: '°C', value: ({ run }) => run.setup.temperature },
      { label: t('tyre'), value: ({ run }) => run.setup.tyre },
      { label: t('pressure'), unit: 'kPa', value: ({ run }) => kPa(run.setup.pressure), digits: 0 },
      ...measuredColumns(t, slips, false),
      { label: t('simulated'), value: ({ run }) => Number(run.simulated), saveOnly: true },
    ],
    [t, slips],
  );
}
