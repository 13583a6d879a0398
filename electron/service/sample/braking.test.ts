import path from 'node:path';
import { mean } from 'simple-statistics';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../../tests/support/scratch.ts';
import { reviewBraking } from '../../analysis/braking/review.ts';
import { ratingResults } from '../../analysis/ratings/rating-results.ts';
import { verdictSchema } from '../../contract/judgment.ts';
import { incidentsAmong, isUnsure } from '../../contract/verdict-counts.ts';
import { fitOnGap } from '../../models/braking/fit-on-gap.ts';
import { Project } from '../../store/project.ts';
import { addBrakingSample, ASSIST_TRIALS, OWN_BRAKING } from './braking.ts';
import { addFaultyLoggerSample } from './faulty-logger.ts';
import { addRatingsSample } from './ratings.ts';
import { SampleBuilder } from './sample-builder.ts';

function build(...parts) {
  const project = new Project(path.join(scratchFolder(), 'sample.debrief'), 'create');
  onTestFinished(() => project.close());
  const sample = new SampleBuilder(project);
  project.transaction(() => parts.forEach((addPart) => addPart(sample)));
  return { sample, ...reviewBraking(sample.job) };
}

test('the simulated study shows every verdict, supports a fit, and has one rated stop per assist trial', () => {
  const { sample, events, runs } = build(addBrakingSample, addRatingsSample);

  expect(runs.flatMap((run) => run.warnings)).toEqual([]);
  // Its loggers are sound, so a verdict is unsure only at the edge of the band.
  for (const { phi } of events.filter(isUnsure)) expect(Math.abs(Math.abs(phi) - 1)).toBeLessThan(0.2);
  expect(incidentsAmong(events)).toEqual([]);
  expect(new Set(events.map((event) => event.verdict))).toEqual(new Set(verdictSchema.options));

  const own = events.filter((event) => event.condition === OWN_BRAKING && event.phi !== null);
  expect(own.filter((event) => event.byPedal)).toHaveLength(25 * 8);
  const fit = fitOnGap(own.map((event) => ({ ...event, subject: event.subjectId })));
  expect(fit).toMatchObject({ aHeld: null, resampled: 'subjects' });
  expect(fit.line.a).toBeLessThan(1);

  for (const { condition, offset } of ASSIST_TRIALS) {
    const trials = events.filter((event) => event.condition === condition);
    expect(trials.map((event) => event.subjectId)).toEqual(sample.subjects.map((subject) => subject.id));
    expect(Math.abs(mean(trials.map((event) => event.phi)) - offset)).toBeLessThan(0.1);
    expect(new Set(trials.map((event) => event.source))).toEqual(new Set(['assist']));
  }
  const gentle = events.filter((event) => event.condition === ASSIST_TRIALS[1].condition);
  expect(mean(gentle.map((event) => event.peakDeceleration))).toBeLessThan(1);

  const { rows, proposals } = ratingResults(sample.project, events);
  expect(rows.map((row) => row.event?.source)).toEqual(Array(25 * 2 - 1).fill('assist'));
  expect(proposals.map(({ onsets }) => onsets.n)).toEqual(Array(25).fill(8));
});

test('the faulty logger’s run has what its notes say', () => {
  const { events, runs } = build(addFaultyLoggerSample);
  expect(events).toMatchObject(
    [
      [true, 'clear'],
      [true, 'clear'],
      [false, 'clear'],
      [true, 'close-call'],
    ].map(([sure, outcome]) => ({ sure, outcome, simulated: true, phi: expect.any(Number) })),
  );
  expect(runs[0].warnings.map(({ en }) => en).join()).toMatch(/held.*spikes left out: 1.*655\.35/);
});
