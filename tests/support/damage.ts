import { readFileSync, writeFileSync } from 'node:fs';
import { Project } from '../../electron/store/project.ts';

/** Wipes the pages of one table of a closed project, as a failing disk might. */
export function zeroPagesOf(file, table) {
  const project = new Project(file, 'read');
  const pages = project.db.prepare('SELECT pgoffset, pgsize FROM dbstat WHERE name = ?').all(table);
  project.close();
  const bytes = readFileSync(file);
  for (const { pgoffset, pgsize } of pages) bytes.fill(0, pgoffset, pgoffset + pgsize);
  writeFileSync(file, bytes);
}
