import { randomUUID } from 'node:crypto';
import { fitEvents } from '../../analysis/braking/fit-events.ts';
import { fitOnsets } from '../../analysis/braking/fit-onsets.ts';
import { readOnsetTable } from '../../analysis/braking/onset-table.ts';
import { reviewBraking } from '../../analysis/braking/review.ts';
import { brakingSettings } from '../../contract/brake-event.ts';
import { judges, savedLineRecord, type lineCalls, type SavedLine } from '../../contract/braking-lines.ts';
import { refuseIf, required } from '../../contract/input-error.ts';
import { PUBLISHED_LINE } from '../../contract/judgment.ts';
import type { Project } from '../../store/project.ts';
import type { Handlers } from '../handler.ts';

function requireLine(project: Project, id: string): SavedLine {
  return required(project.records.get(savedLineRecord, id), {
    en: 'That line is no longer in the project.',
    ja: 'その判定線は削除されています。',
  });
}

export const lineHandlers: Handlers<typeof lineCalls> = {
  'lines.fit'({ eventIds, ...options }, job) {
    const { events, runs } = reviewBraking(job);
    const chosen = eventIds && new Set(eventIds);
    const fit = fitEvents(
      events.filter((event) => chosen?.has(event.id) ?? true),
      options,
    );
    const obstacles = fit.count === 0 ? runs.flatMap((run) => run.obstacle ?? []) : [];
    return { ...fit, warnings: [...fit.warnings, ...obstacles] };
  },

  async 'lines.fitTable'({ file, options, method }, { files, call }) {
    const { onsets, warnings } = readOnsetTable(file.name, files.read(file), options);
    const fit = await call('lines.fitOnsets', { onsets, method });
    return { ...fit, warnings: [...warnings, ...fit.warnings] };
  },

  'lines.fitOnsets': ({ onsets, method }) => fitOnsets(onsets, method),

  'lines.list'(_, { project }) {
    const settings = project.records.settings(brakingSettings);
    return project.records.list(savedLineRecord).map((saved) => ({ ...saved, judges: judges(saved, settings) }));
  },

  'lines.save': (line, { project }) =>
    project.transaction(() => {
      refuseIf(
        project.records.list(savedLineRecord).some(({ name }) => name === line.name),
        {
          en: `There is already a line named "${line.name}". Choose another name, or remove that line first.`,
          ja: `「${line.name}」という判定線はすでにあります。別の名前にするか、先にその判定線を削除してください。`,
        },
      );
      const id = randomUUID();
      project.records.put(savedLineRecord, id, line);
      return id;
    }),

  'lines.remove': ({ id }, { project }) =>
    project.transaction(() => {
      const saved = requireLine(project, id);
      refuseIf(judges(saved, project.records.settings(brakingSettings)), {
        en: `"${saved.name}" judges this project. Choose another line before removing it.`,
        ja: `「${saved.name}」は判定に使用中です。別の判定線を選んでから削除してください。`,
      });
      project.records.remove(savedLineRecord, id);
    }),

  'lines.judgeWith': ({ id }, { project }) =>
    project.transaction(() => {
      const { line, name } = id === null ? { line: PUBLISHED_LINE, name: null } : requireLine(project, id);
      project.records.saveSettings(brakingSettings, {
        ...project.records.settings(brakingSettings),
        line,
        lineName: name,
      });
    }),
};
