import { constants, copyFileSync, existsSync } from 'node:fs';
import { refuseIf } from '../../contract/input-error.ts';
import { projectCalls, type NewProject } from '../../contract/projects.ts';
import { serve, type MainContext } from '../handler.ts';

export function newProjectFile(place: NewProject, { projects, files }: MainContext): string {
  const file = 'file' in place ? files.projectPathOf(place.file) : projects.inDataFolder(place.name);
  // A log that a crash left there may hold the last ratings of a project that has been moved away.
  for (const taken of [file, `${file}-wal`]) {
    refuseIf(existsSync(taken), {
      en: `${taken} exists already, and is never overwritten. Open it, or choose another name.`,
      ja: `${taken} はすでに存在するため、上書きしません。そのファイルを開くか、別の名前を選んでください。`,
    });
  }
  return file;
}

export default serve({ calls: projectCalls })({
  'projects.current': (_, { projects }) => projects.info(),
  'projects.recent': (_, { projects }) => projects.recent(),

  'projects.fileState': (_, { projects, files }) => ({
    trouble: projects.troubleOf() ?? null,
    warnings: projects.warnings.all.map(({ wording, backupFile }) => ({
      wording,
      backup: backupFile === undefined ? null : files.grant(backupFile),
    })),
  }),

  'projects.dismissWarning': ({ wording }, { projects }) => projects.warnings.dismiss(wording.en),
  'projects.create': (place, context) => context.projects.open(newProjectFile(place, context), { create: true }),

  'projects.open'(place, { projects, files }) {
    if ('recentId' in place) return projects.openRecent(place.recentId);
    const file = files.projectPathOf(place.file);
    if (!files.isScratch(file)) return projects.open(file);
    // A browser sends a copy, in a folder that is removed at exit. What is typed into it must outlive that.
    const name = place.file.name.replace(/\.debrief$/i, '');
    let kept = projects.inDataFolder(name);
    for (let copy = 2; existsSync(kept); copy++) kept = projects.inDataFolder(`${name} (${copy})`);
    projects.check(file);
    copyFileSync(file, kept, constants.COPYFILE_EXCL);
    return projects.open(kept);
  },

  async 'projects.openSample'(_, { projects, importer, signal, progress }) {
    const projectFile = projects.sampleFile();
    if (!existsSync(projectFile)) await importer.run({ kind: 'sample', projectFile }, { signal, progress });
    return projects.open(projectFile);
  },
});
