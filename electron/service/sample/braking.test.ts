import path from 'node:path';
import { mean } from 'simple-statistics';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../../tests/support/scratch.ts';
import { reviewBraking } from '../../analysis/braking/review.ts';
import { verdictSchema } from '../../contract/judgment.ts';
import { fitOnGap } from '../../models/braking/fit-on-gap.ts';
import { Project } from '../../store/project.ts';
import { addBrakingSample, ASSIST_TRIALS, OWN_BRAKING } from './braking.ts';
import { SampleBuilder } from './sample-builder.ts';

test('the simulated study shows every verdict, supports a fit, and has one stop per assist trial', () => {
  const project = new Project(path.join(scratchFolder(), 'sample.debrief'), 'create');
  onTestFinished(() => project.close());
  const sample = new SampleBuilder(project);
  project.transaction(() => addBrakingSample(sample));
  const { events, runs } = reviewBraking(sample.job);

  expect(runs.flatMap((run) => run.warnings)).toEqual([]);
  expect(events.flatMap((event) => event.cautions)).toEqual([]);
  expect(new Set(events.map((event) => event.verdict))).toEqual(new Set(verdictSchema.options));

  const own = events.filter((event) => event.condition === OWN_BRAKING && event.phi !== null);
  expect(own.filter((event) => event.byPedal)).toHaveLength(25 * 8);
  const fit = fitOnGap(own.map((event) => ({ ...event, subject: event.subjectId })));
  expect(fit).toMatchObject({ aHeld: null, resampled: 'subjects' });
  expect(fit.line.a).toBeLessThan(1);

  for (const { condition, offset } of ASSIST_TRIALS) {
    const trials = events.filter((event) => event.condition === condition);
    expect(trials.map((event) => event.subjectId)).toEqual(sample.subjects.map((subject) => subject.id));
    expect(Math.abs(mean(trials.map((event) => event.phi)) - offset)).toBeLessThan(0.3);
  }
});
