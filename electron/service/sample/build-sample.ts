import { writeWhole } from '../../store/project-file.ts';
import { Project } from '../../store/project.ts';
import { loadAnalyses } from '../handlers/analyses.ts';
import { addFaultyLoggerSample } from './faulty-logger.ts';
import { SampleBuilder } from './sample-builder.ts';

/** Builds the simulated study beside `file`, and gives it that name only when it is whole. */
export async function buildSample(file: string, advance: (fraction: number) => void): Promise<void> {
  const parts = [...(await loadAnalyses()).flatMap(({ addSample }) => addSample ?? []), addFaultyLoggerSample];
  const fill = (project: Project): void =>
    project.transaction(() => {
      const sample = new SampleBuilder(project);
      parts.forEach((addPart, index) => {
        advance(index / parts.length);
        addPart(sample);
      });
    });
  writeWhole(file, (unfinished) => new Project(unfinished, 'create').useAndClose(fill));
}
