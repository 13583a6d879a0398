import { Flex, Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { PassingDriver } from '../../../electron/contract/passing.ts';
import { PARAMETER_NAMES, PARAMETERS, type ParameterName } from '../../../electron/contract/risk-potential.ts';
import { Distribution, markersOf, Plot, type PlotPoint, type Series, type Shape } from '../../charts/index.ts';
import { SeriesEntry } from '../../charts/legend.tsx';
import { Note } from '../../components/index.ts';
import { seriesColor } from '../../theme/index.ts';
import { isUnusual, passId } from './pass-list.ts';
import { useStrings } from './strings.ts';

const SHAPES: Shape[] = ['circle', 'square', 'diamond', 'triangle-up', 'triangle-down', 'cross'];

interface HabitChartsProps {
  drivers: PassingDriver[];
  kind: 'normalPlots' | 'distributions';
  onChoose?: (passId: string) => void;
  /** Controls before the legend. */
  children?: ReactNode;
}

/** A chart for each parameter, with a point for each pass. An unusual pass is hollow. */
export function HabitCharts({ drivers, kind, onChoose, children }: HabitChartsProps): ReactNode {
  const t = useStrings();

  const pointsOf = ({ habit, passes }: PassingDriver, name: ParameterName): PlotPoint[] =>
    habit[name].normalPlot.map(({ pass: index, quantile, value }) => {
      const pass = passes[index];
      const label = t('passOf', { run: pass.runName, number: pass.number });
      return { id: passId(pass), x: quantile, y: value, label, hollow: isUnusual(pass) };
    });

  const normalPlot = (driver: PassingDriver, index: number, name: ParameterName): Series[] => {
    const { mean, standardDeviation } = driver.habit[name];
    const look = { name: driver.name, color: seriesColor(index), legend: false };
    const points = pointsOf(driver, name);
    const marks: Series = { ...look, kind: 'points', shape: SHAPES[index], points };
    if (mean === null || standardDeviation === null) return [marks];
    const x = [points[0].x, points[points.length - 1].x];
    return [{ ...look, kind: 'line', x, y: x.map((z) => mean + z * standardDeviation), width: 1 }, marks];
  };

  return (
    <>
      <Group gap="sm" mb={4} fz="xs">
        {children}
        {kind === 'normalPlots' &&
          drivers.map(({ id, name }, index) => (
            <SeriesEntry
              key={id}
              series={{ ...markersOf(name, []), color: seriesColor(index), shape: SHAPES[index] }}
            />
          ))}
        <Note>
          {kind === 'normalPlots' && t('normalHelp')} {t('hollowHelp')}
        </Note>
      </Group>
      <Flex gap={10} flex={1} mih={0}>
        {PARAMETER_NAMES.map((name) => {
          const { label, unit, digits } = PARAMETERS[name];
          const chart = { title: t(label), y: { label: t(label), unit, digits }, onPointClick: onChoose };
          return (
            <Stack key={name} flex={1} miw={0}>
              {kind === 'normalPlots' ? (
                <Plot
                  {...chart}
                  x={{ label: t('quantile'), unit: 'σ', include: [-2, 2] }}
                  series={drivers.flatMap((driver, index) => normalPlot(driver, index, name))}
                />
              ) : (
                <Distribution
                  {...chart}
                  groups={drivers.map((driver, index) => ({
                    name: driver.name,
                    color: seriesColor(index),
                    values: pointsOf(driver, name).map(({ id, label, hollow, y }) => ({ id, label, hollow, value: y })),
                  }))}
                />
              )}
            </Stack>
          );
        })}
      </Flex>
    </>
  );
}
