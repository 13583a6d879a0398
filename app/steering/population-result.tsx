import type { ReactNode } from 'react';
import type { Setting } from '../../electron/contract/setting.ts';
import { STEERING_FIELDS } from '../../electron/contract/steering-fields.ts';
import type { Population } from '../../electron/contract/steering-results.ts';
import type { EmergencyDriver } from '../../electron/contract/steering-settings.ts';
import { Plot, type PlotPoint } from '../charts/index.ts';
import { Panel, saveOnly, Stat, StatRow, TablePanel, Warnings, type Column } from '../components/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { seriesColor } from '../theme/index.ts';
import { useEndingColumns } from './outcome-label.tsx';
import { useStrings } from './strings.ts';

type Driver = Population['drivers'][number] & { number: number };

export function PopulationResult({ population }: { population: Population }): ReactNode {
  const t = useStrings();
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
  const drawn = (name: keyof EmergencyDriver, digits?: number): Column<Driver> => {
    const { label, unit, factor = 1 }: Setting = STEERING_FIELDS[name];
    return { label: t(label), unit, digits, value: (driver) => driver[name] * factor };
  };
  const columns: Column<Driver>[] = [
    { label: t('driver'), value: (driver) => driver.number },
    ...useEndingColumns(),
    ...(['steeringReactionTime', 'brakeDeadTime', 'brakeLag', 'previewTime'] as const).map((name) => drawn(name, 2)),
    drawn('maxDeceleration', 1),
    ...saveOnly(drawn('maxSteeringRate')),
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
          x={{ label: t(STEERING_FIELDS.steeringReactionTime.label), unit: 's' }}
          y={{ label: t(STEERING_FIELDS.brakeDeadTime.label), unit: 's' }}
          series={[
            { kind: 'points', name: t('clears'), points: points(true), color: seriesColor(0), size: 2.5, hollow: true },
            { kind: 'points', name: t('fails'), points: points(false), color: seriesColor(1), size: 3, shape: 'cross' },
          ]}
        />
      </Panel>
      <TablePanel
        room={{ flex: '3 1 0' }}
        title={t('drawnDrivers')}
        rows={drivers}
        columns={columns}
        rowId={(driver) => String(driver.number)}
      />
    </>
  );
}
