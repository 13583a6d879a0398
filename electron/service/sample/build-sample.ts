import { renameSync, rmSync } from 'node:fs';
import { Project } from '../../store/project.ts';
import { loadAnalyses } from '../handlers/analyses.ts';
import { addFaultyLoggerSample } from './faulty-logger.ts';
import { SampleBuilder } from './sample-builder.ts';

/** Builds the simulated study beside `file`, and gives it that name only when it is whole. */
export async function buildSample(file: string, advance: (fraction: number) => void): Promise<void> {
  const parts = [...(await loadAnalyses()).flatMap(({ addSample }) => addSample ?? []), addFaultyLoggerSample];
  const unfinished = `${file}.${process.pid}.unfinished`;
  try {
    const project = new Project(unfinished, 'create');
    try {
      project.transaction(() => {
        const sample = new SampleBuilder(project);
        parts.forEach((addPart, index) => {
          advance(index / parts.length);
          addPart(sample);
        });
      });
    } finally {
      project.close();
    }
    renameSync(unfinished, file);
  } finally {
    rmSync(unfinished, { force: true });
  }
}
