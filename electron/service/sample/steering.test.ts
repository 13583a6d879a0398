import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { identifyDrivers } from '../../analysis/steering/identify.ts';
import { driverTableRecord } from '../../contract/steering.ts';
import { Project } from '../../store/project.ts';
import { scratchFolder } from '../../../tests/support/scratch.ts';
import { addPassingSample } from './passing.ts';
import { SampleBuilder } from './sample-builder.ts';
import { addSteeringSample } from './steering.ts';

it('gives back the sample’s drivers from their runs, and no preview time from a swerve past a parked car', () => {
  const project = new Project(path.join(scratchFolder(), 'sample.debrief'), 'create');
  onTestFinished(() => project.close());
  const sample = new SampleBuilder(project);
  project.transaction(() => [addSteeringSample, addPassingSample].forEach((add) => add(sample)));
  const [{ columns }] = project.records.list(driverTableRecord);
  const { laneChanges, stops } = identifyDrivers(sample.job, {});
  const near = (values) => values.slice(0, 8).map((value) => expect.closeTo(value, 1));
  expect(laneChanges.flatMap(({ previewTime }) => previewTime.value ?? [])).toEqual(near(columns.previewTime));
  expect(stops.map(({ deadTime }) => deadTime.value)).toEqual(near(columns.brakeDeadTime));
  expect(stops.map(({ lag }) => lag.value)).toEqual(near(columns.brakeLag));
});
