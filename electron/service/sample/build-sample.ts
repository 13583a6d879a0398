import { writeWhole } from '../../store/project-file.ts';
import { Project } from '../../store/project.ts';
import { addBrakingSample } from './braking.ts';
import { addFaultyLoggerSample } from './faulty-logger.ts';
import { addFollowingSample } from './following.ts';
import { addFrictionSample } from './friction.ts';
import { addPassingSample } from './passing.ts';
import { addRatingsSample } from './ratings.ts';
import { SampleBuilder } from './sample-builder.ts';
import { addSteeringSample } from './steering.ts';

/** In this order, as ratings and friction refer to the braking study. */
const PARTS = [
  addBrakingSample,
  addRatingsSample,
  addFrictionSample,
  addFaultyLoggerSample,
  addFollowingSample,
  addSteeringSample,
  addPassingSample,
];

/** Builds the simulated study beside `file`, and gives it that name only when it is whole. */
export function buildSample(file: string, advance: (fraction: number) => void): void {
  const fill = (project: Project): void =>
    project.transaction(() => {
      const sample = new SampleBuilder(project);
      PARTS.forEach((addPart, index) => {
        advance(index / PARTS.length);
        addPart(sample);
      });
    });
  writeWhole(file, (unfinished) => new Project(unfinished, 'create').useAndClose(fill));
}
