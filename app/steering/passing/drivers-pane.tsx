import { useState, type ReactNode } from 'react';
import { MOST_DRIVERS_COMPARED, type PassingDriver, type PassingScene } from '../../../electron/contract/passing.ts';
import { Note, Panel, Segments } from '../../components/index.ts';
import { HabitCharts } from './habit-charts.tsx';
import { HabitTable } from './habit-table.tsx';
import { PathBands } from './path-bands.tsx';
import { useStrings } from './strings.ts';

const KINDS = ['normalPlots', 'distributions'] as const;
const FIRST_COMPARED = 3;

interface DriversPaneProps {
  setUp: PassingScene;
  drivers: PassingDriver[];
  onChoose: (passId: string) => void;
}

export function DriversPane({ setUp, drivers, onChoose }: DriversPaneProps): ReactNode {
  const t = useStrings();
  const [kind, setKind] = useState<(typeof KINDS)[number]>('normalPlots');
  const [checked, setChecked] = useState(() => drivers.slice(0, FIRST_COMPARED).map(({ id }) => id));
  const compared = checked.flatMap((id) => drivers.filter((driver) => driver.id === id));
  return (
    <>
      <Panel flush h={158} flex="none">
        <HabitTable
          title={t('habits')}
          rows={drivers}
          checked={checked}
          onCheckedChange={(ids) => setChecked(ids.slice(-MOST_DRIVERS_COMPARED))}
          actions={
            <Note>
              {t('meanAndDeviation')} {t('tickDrivers', { count: MOST_DRIVERS_COMPARED })}
            </Note>
          }
        />
      </Panel>
      <Panel grow mih={220}>
        <HabitCharts drivers={compared} kind={kind} onChoose={onChoose}>
          <Segments label={t('charts')} options={KINDS} labelOf={t} value={kind} onChange={setKind} />
        </HabitCharts>
      </Panel>
      <Panel grow mih={200}>
        <PathBands setUp={setUp} drivers={compared} />
      </Panel>
    </>
  );
}
