import { surfaceSchema } from '../../contract/friction-model.ts';
import {
  frictionJoinRecord,
  sweepRecord,
  trailerSetupRecord,
  trailerSetupSchema,
} from '../../contract/friction-records.ts';
import { runRecord } from '../../contract/run.ts';
import { LAP, placeOnOval, simulateTrailer, type TrailerDrive } from '../../models/friction/simulated-trailer.ts';
import { simulatedSweep } from '../../models/friction/simulated-tyre.ts';
import { integrateSpeed } from '../../models/friction/stretches.ts';
import { seededRandom } from '../../models/numerics/seeded-random.ts';
import { derivedId } from '../../store/ids.ts';
import type { SampleBuilder } from './sample-builder.ts';
import { SimulatedDrive } from './simulated-drive.ts';

/** In m/s. */
const SPEED = 50 / 3.6;
const WET_DAY = '2025-06-10';

const LAPS: (Omit<TrailerDrive, 'seconds' | 'seed'> & { name: string; date: string; temperature: number })[] = [
  { name: 'Trailer, day 1, dry', date: '2025-02-18', temperature: 9, surface: 'dry' },
  {
    ...{ name: 'Trailer, day 2, wet, with faults', date: '2025-04-15', temperature: 12, surface: 'wet', grip: 0.92 },
    ...{ standstill: [10, 14], deadCell: [44, 47], gpsHole: [60, 66] },
  },
  { name: 'Trailer, day 3, dry', date: WET_DAY, temperature: 31, surface: 'dry', grip: 0.97 },
  { name: 'Trailer, day 3, wet', date: WET_DAY, temperature: 22, surface: 'wet' },
];

/** Half an hour apart, at a time when the date is the same from America to Japan. */
const clockOn = (date: string, turn: number): number => Date.parse(date) / 1000 + (8 + turn / 2) * 3600;

function addLaps(sample: SampleBuilder): string[] {
  return LAPS.map(({ name, date, temperature, ...drive }, index) => {
    const [stops, starts] = drive.standstill ?? [0, 0];
    const seconds = LAP / SPEED + starts - stops;
    const { times, columns: car } = simulateTrailer({ ...drive, seconds, speed: SPEED, rate: 50, seed: index });
    const startTime = clockOn(date, index);
    const runId = sample.addRun({ name, times, car, startTime, vehicle: 'Trailer', roadState: drive.surface });
    const setup = trailerSetupSchema.parse({ date, temperature, tyre: 'Simulated tyre', pressure: 150e3 });
    sample.project.records.put(trailerSetupRecord, runId, setup);
    return runId;
  });
}

/** A stop on the expert line that runs on to the polished patch, where the assist would ask for too much. */
function addWetStop(sample: SampleBuilder): void {
  const [ownSpeed, leadSpeed] = [110 / 3.6, 45 / 3.6];
  const drive = new SimulatedDrive(ownSpeed, seededRandom(7));
  drive.brakeBehind(ownSpeed, leadSpeed, { offset: -0.3, firmness: 1 });
  const { times, car } = drive.log();
  const { distance } = integrateSpeed(times, Float64Array.from(car.own_speed ?? []));
  const places = Array.from(distance, placeOnOval);
  const [latitude, longitude] = (['latitude', 'longitude'] as const).map((axis) => places.map((place) => place[axis]));
  sample.addRun({
    name: 'Wet stop on the oval',
    condition: 'Wet road',
    roadState: 'wet',
    startTime: clockOn(WET_DAY, LAPS.length),
    times,
    car: { ...car, latitude, longitude },
  });
}

function addSweeps({ project }: SampleBuilder): void {
  const random = seededRandom(36);
  for (const surface of surfaceSchema.options) {
    for (const load of [250, 500, 750, 1000]) {
      for (const kPa of [150, 200, 300]) {
        const name = `${surface} ${load} N ${kPa} kPa`;
        const tyre = { surface, load, pressure: kPa * 1000 };
        const points = simulatedSweep({ ...tyre, grip: 1 }, random);
        const sweep = { ...tyre, name, points, file: '', excluded: false, simulated: true };
        project.records.put(sweepRecord, derivedId('simulated sweep', name), sweep);
      }
    }
  }
}

export function addFrictionSample(sample: SampleBuilder): void {
  const { records } = sample.project;
  const studyRuns = records.list(runRecord);
  const [dryLap] = addLaps(sample);
  // The braking study has no GPS, so its runs take one value each.
  for (const { id } of studyRuns) records.put(frictionJoinRecord, id, { by: 'value', trailerRunId: dryLap, mu: null });
  addWetStop(sample);
  addSweeps(sample);
}
