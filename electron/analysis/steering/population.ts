import { recordOf } from '../../contract/fields.ts';
import { required } from '../../contract/input-error.ts';
import type { Population } from '../../contract/steering-results.ts';
import type { SteeringSetup } from '../../contract/steering-settings.ts';
import { driverTableRecord } from '../../contract/steering.ts';
import { when, type Wording } from '../../contract/wording.ts';
import { driveObstacle } from '../../models/steering/preview/obstacle.ts';
import { drawDrivers, shareInterval } from '../../models/steering/preview/population.ts';
import type { Job } from '../job.ts';
import { DRIVER_COLUMNS, driverCount } from './driver-table.ts';
import { requireSteerable } from './setup.ts';

const FEW_DRIVERS = 10;

function cautions(name: string, count: number, missing: string[]): Wording[] {
  const few = {
    en: `${name} has only ${count} drivers, so the share is far less sure than its interval suggests.`,
    ja: `${name} のドライバは ${count} 人だけのため、割合の不確かさは区間が示すよりずっと大きくなります。`,
  };
  const partial = {
    en: `${name} does not give ${missing.join(', ')}, so every driver takes the scenario’s value.`,
    ja: `${name} には ${missing.join('、')} がないため、全員にシナリオの値を使いました。`,
  };
  return [...when(count < FEW_DRIVERS, few), ...when(missing.length > 0, partial)];
}

export function runPopulation(
  job: Job,
  { tableId, count, seed, setup }: { tableId: string; count: number; seed: number; setup: SteeringSetup },
): Population {
  const table = required(job.project.records.get(driverTableRecord, tableId), {
    en: 'That table of drivers is no longer in the project. Import it again.',
    ja: 'そのドライバの表はプロジェクトから削除されています。もう一度取り込んでください。',
  });
  requireSteerable(setup.vehicle, setup.obstacle.speed);
  const parameters = DRIVER_COLUMNS.map(({ parameter }) => parameter);
  const measured = Array.from({ length: driverCount(table) }, (_, row) =>
    recordOf(parameters, (parameter) => table.columns[parameter]?.[row] ?? setup.obstacle[parameter]),
  );
  const everyone = [...drawDrivers(measured, count, seed), ...measured];
  const driven = everyone.map((driver, index) => {
    job.progress(index / everyone.length, { en: 'Driving the population', ja: 'ドライバ集団を計算中' });
    const { outcome, clearance } = driveObstacle(setup, driver);
    return { ...driver, outcome, clearance, cleared: ['held', 'stopped', 'oscillating'].includes(outcome) };
  });
  const drivers = driven.slice(0, count);
  const [cleared, clearedInTable] = [drivers, driven.slice(count)].map(
    (all) => all.filter((one) => one.cleared).length,
  );
  const missing = DRIVER_COLUMNS.filter(({ parameter }) => !table.columns[parameter]).map(({ names }) => names[0]);
  return {
    count,
    seed,
    cleared,
    share: cleared / count,
    interval: shareInterval(cleared, count),
    table: { name: table.name, count: measured.length, cleared: clearedInTable },
    drivers,
    warnings: cautions(table.name, measured.length, missing),
    setup,
  };
}
