import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { METHOD_ERROR_COLUMNS } from '../../electron/contract/friction-columns.ts';
import { FEWEST_SWEEPS } from '../../electron/contract/friction-model.ts';
import type { Recalibration, SweepStudy } from '../../electron/contract/friction-results.ts';
import { lineOf, markersOf, Plot, SECOND_LINE, type LineSeries, type Position, type Series } from '../charts/index.ts';
import { DataTable, Note, Panel, SimulatedBadge, useColumns } from '../components/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { COLORS, seriesColor } from '../theme/index.ts';
import { LockMethodSelect } from './settings-button.tsx';
import { useSweepStrings } from './sweep-strings.ts';

const POWERS = ['', '·x', '·x²'];

function formula(name: string, coefficients: number[] | undefined): string | undefined {
  const terms = coefficients?.map(
    (value, power) => formatNumber(Number(value.toPrecision(5)), undefined, { signed: power > 0 }) + POWERS[power],
  );
  return terms && `${name} = ${terms.join('').replace(/(?<=.)[+−]/g, ' $& ')}`;
}

function lineThrough(name: string, points: Position[]): LineSeries {
  const [x, y] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  return lineOf(name, x, y, { color: seriesColor(2), legend: points.length > 0 });
}

function SurfaceRow({ result, paperLine }: { result: Recalibration; paperLine: Position[] }): ReactNode {
  const t = useSweepStrings();
  const { count, errors, calibration, lockPlot, shapePlot } = result;
  const surface = t(result.surface);
  const [best] = [...errors].sort((a, b) => a.rms - b.rms);
  const columns = Object.values(useColumns(METHOD_ERROR_COLUMNS));
  const sweeps = (points: Position[]): Series => markersOf(t('sweeps'), points, { color: COLORS.ink, size: 3 });
  const paper = { ...lineThrough(t('four-point'), count > 0 ? paperLine : []), ...SECOND_LINE, fit: false };

  return (
    <div className="friction-row">
      <Panel flex={1} flush>
        <DataTable
          title={t('errors', { surface })}
          rows={errors}
          columns={columns}
          rowId={({ method }) => method}
          filterable={false}
        />
        <Text size="sm" p="xs" fw={calibration ? 600 : undefined}>
          {calibration ? t('best', { count, method: t(best.method) }) : t('tooFew', { count, fewest: FEWEST_SWEEPS })}
        </Text>
      </Panel>
      <Panel flex={1.1}>
        <Plot
          title={t('lockPlot', { surface })}
          description={formula('y', calibration?.lock.coefficients)}
          x={{ label: t('staticRatio'), digits: 3 }}
          y={{ label: t('lockRatio'), digits: 3, include: [0.5, 1] }}
          series={[sweeps(lockPlot.sweeps), lineThrough(t('recalibrated'), lockPlot.line), paper]}
        />
      </Panel>
      <Panel flex={1.1}>
        <Plot
          title={t('shapePlot', { surface })}
          description={formula('C', calibration?.shape.coefficients)}
          x={{ label: t('meanCurvature'), unit: t('perSlip'), digits: 2 }}
          y={{ label: t('shapeFactor'), digits: 3 }}
          series={[sweeps(shapePlot.sweeps), lineThrough(t('curvature'), shapePlot.line)]}
        />
      </Panel>
    </div>
  );
}

export function RecalibrationView({ study }: { study: SweepStudy }): ReactNode {
  const t = useSweepStrings();
  return (
    <>
      <Group gap="md" align="flex-end" wrap="nowrap">
        <LockMethodSelect />
        <Note maw={620}>{t('errorsMean')}</Note>
        {study.sweeps.some(({ simulated }) => simulated) && <SimulatedBadge />}
      </Group>
      {study.surfaces.map((result) => (
        <SurfaceRow key={result.surface} result={result} paperLine={study.paperLine} />
      ))}
    </>
  );
}
