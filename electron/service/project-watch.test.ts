import { renameSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { newProjectPath } from '../../tests/support/laptop.ts';
import { scratchFolder } from '../../tests/support/scratch.ts';
import { Project } from '../store/project.ts';
import { ProjectWatch } from './project-watch.ts';

test('a file that is renamed in the moment after it was opened is not taken to be in place', () => {
  const project = new Project(newProjectPath(), 'create');
  onTestFinished(() => project.close());
  renameSync(project.file, newProjectPath('renamed'));
  expect(new ProjectWatch(project, { dataFolder: scratchFolder() }, vi.fn()).isInPlace(vi.fn())).toBe(false);
});
