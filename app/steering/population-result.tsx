import type { ReactNode } from 'react';
import type { Population } from '../../electron/contract/steering-results.ts';
import { Plot, type PlotPoint } from '../charts/index.ts';
import { DataTable, Panel, Stat, StatRow, Warnings, type Column } from '../components/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { seriesColor } from '../theme/index.ts';
import { DEGREES } from './drive-replay.tsx';
import { OutcomeLabel } from './outcome-label.tsx';
import { useSettingStrings } from './setting-strings.ts';
import { useStrings } from './strings.ts';

type Driver = Population['drivers'][number] & { number: number };

export function PopulationResult({ population }: { population: Population }): ReactNode {
  const t = useStrings();
  const label = useSettingStrings();
  const { share, interval, table, warnings } = population;
  const drivers = population.drivers.map((driver, index) => ({ ...driver, number: index + 1 }));
  const points = (cleared: boolean): PlotPoint[] =>
    drivers
      .filter((driver) => driver.cleared === cleared)
      .map((driver) => ({
        x: driver.steeringReactionTime,
        y: driver.brakeDeadTime,
        label: `${t('driver')} ${driver.number}: ${t(driver.outcome)}`,
      }));
  const columns: Column<Driver>[] = [
    { label: t('driver'), value: (driver) => driver.number },
    {
      label: t('outcome'),
      width: 120,
      value: (driver) => t(driver.outcome),
      render: ({ outcome }) => <OutcomeLabel outcome={outcome} />,
    },
    {
      label: t('clearance'),
      unit: 'm',
      digits: 2,
      description: t('clearanceHelp'),
      value: (driver) => driver.clearance,
    },
    ...(['steeringReactionTime', 'brakeDeadTime', 'brakeLag', 'previewTime'] as const).map((name) => ({
      label: label(name),
      unit: 's',
      digits: 2,
      value: (driver: Driver) => driver[name],
    })),
    { label: label('maxDeceleration'), unit: 'm/s²', digits: 1, value: (driver) => driver.maxDeceleration },
    {
      label: label('maxSteeringRate'),
      unit: '°/s',
      saveOnly: true,
      value: (driver) => driver.maxSteeringRate * DEGREES,
    },
  ];
  return (
    <>
      <Panel>
        <StatRow>
          <Stat label={t('share')} value={100 * share} digits={1} unit="%" explanation={t('shareHelp')} />
          <Stat
            label={t('interval')}
            value={interval.map((end) => formatNumber(100 * end, 1)).join(' – ')}
            unit="%"
            explanation={t('intervalHelp')}
          />
          <Stat
            label={t('measuredDrivers')}
            value={`${table.cleared} / ${table.count}`}
            explanation={t('measuredHelp')}
          />
        </StatRow>
        <Warnings warnings={warnings} />
      </Panel>
      <Panel flex="4 1 0">
        <Plot
          title={t('whoClears')}
          x={{ label: label('steeringReactionTime'), unit: 's' }}
          y={{ label: label('brakeDeadTime'), unit: 's' }}
          series={[
            { kind: 'points', name: t('clears'), points: points(true), color: seriesColor(0), size: 2.5, hollow: true },
            { kind: 'points', name: t('fails'), points: points(false), color: seriesColor(1), size: 3, shape: 'cross' },
          ]}
        />
      </Panel>
      <Panel flex="3 1 0" flush>
        <DataTable
          title={t('drawnDrivers')}
          rows={drivers}
          columns={columns}
          rowId={(driver) => String(driver.number)}
        />
      </Panel>
    </>
  );
}
