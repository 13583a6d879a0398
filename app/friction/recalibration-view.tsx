import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { METHOD_ERROR_COLUMNS } from '../../electron/contract/friction-columns.ts';
import { FEWEST_SWEEPS } from '../../electron/contract/friction-model.ts';
import type { Recalibration, SweepStudy } from '../../electron/contract/friction-results.ts';
import { Plot, type Position, type Series } from '../charts/index.ts';
import { DataTable, Panel, SimulatedBadge, useColumns } from '../components/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { COLORS, seriesColor } from '../theme/index.ts';
import { LockMethodSelect } from './settings-button.tsx';
import { useStrings } from './strings.ts';
import { useSweepStrings } from './sweep-strings.ts';

const POWERS = ['', '·x', '·x²'];

function formula(name: string, coefficients: number[] | undefined): string | undefined {
  const terms = coefficients?.map(
    (value, power) => formatNumber(Number(value.toPrecision(5)), undefined, { signed: power > 0 }) + POWERS[power],
  );
  return terms && `${name} = ${terms.join('').replace(/(?<=.)[+−]/g, ' $& ')}`;
}

const lineThrough = (name: string, points: Position[]): Series & { kind: 'line' } => ({
  kind: 'line',
  name,
  color: seriesColor(2),
  legend: points.length > 0,
  x: points.map(({ x }) => x),
  y: points.map(({ y }) => y),
});

function SurfaceRow({ result, paperLine }: { result: Recalibration; paperLine: Position[] }): ReactNode {
  const t = useStrings();
  const ts = useSweepStrings();
  const { count, errors, calibration, lockPlot, shapePlot } = result;
  const surface = t(result.surface);
  const [best] = [...errors].sort((a, b) => a.rms - b.rms);
  const columns = Object.values(useColumns(METHOD_ERROR_COLUMNS));
  const sweeps = (points: Position[]): Series => ({
    kind: 'points',
    name: ts('sweeps'),
    color: COLORS.ink,
    size: 3,
    points,
  });
  const paper = {
    ...lineThrough(t('four-point'), count > 0 ? paperLine : []),
    color: seriesColor(1),
    dashed: true,
    fit: false,
  };

  return (
    <div className="friction-row">
      <Panel flex={1} flush>
        <DataTable
          title={ts('errors', { surface })}
          rows={errors}
          columns={columns}
          rowId={({ method }) => method}
          filterable={false}
        />
        <Text size="sm" p="xs" fw={calibration ? 600 : undefined}>
          {calibration ? ts('best', { count, method: t(best.method) }) : ts('tooFew', { count, fewest: FEWEST_SWEEPS })}
        </Text>
      </Panel>
      <Panel flex={1.1}>
        <Plot
          title={ts('lockPlot', { surface })}
          description={formula('y', calibration?.lock.coefficients)}
          x={{ label: ts('staticRatio'), digits: 3 }}
          y={{ label: ts('lockRatio'), digits: 3, include: [0.5, 1] }}
          series={[sweeps(lockPlot.sweeps), lineThrough(t('recalibrated'), lockPlot.line), paper]}
        />
      </Panel>
      <Panel flex={1.1}>
        <Plot
          title={ts('shapePlot', { surface })}
          description={formula('C', calibration?.shape.coefficients)}
          x={{ label: ts('meanCurvature'), unit: ts('perSlip'), digits: 2 }}
          y={{ label: ts('shapeFactor'), digits: 3 }}
          series={[sweeps(shapePlot.sweeps), lineThrough(t('curvature'), shapePlot.line)]}
        />
      </Panel>
    </div>
  );
}

export function RecalibrationView({ study }: { study: SweepStudy }): ReactNode {
  const ts = useSweepStrings();
  return (
    <>
      <Group gap="md" align="flex-end" wrap="nowrap">
        <LockMethodSelect />
        <Text size="xs" c="dimmed" maw={620}>
          {ts('errorsMean')}
        </Text>
        {study.sweeps.some(({ simulated }) => simulated) && <SimulatedBadge />}
      </Group>
      {study.surfaces.map((result) => (
        <SurfaceRow key={result.surface} result={result} paperLine={study.paperLine} />
      ))}
    </>
  );
}
