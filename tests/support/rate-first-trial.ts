import { PAPER_QUESTIONNAIRE } from '../../electron/analysis/ratings/questionnaires.ts';
import { enter } from '../../electron/service/ratings/enter.ts';
import { ensureSubject } from '../../electron/service/ratings/subjects.ts';
import { Project } from '../../electron/store/project.ts';

/** Answers subject S01's first trial in a project file, which is made if it is absent. */
export function rateFirstTrial(file, timing, comment) {
  const project = new Project(file, 'create');
  const subjectId = ensureSubject(project, { code: 'S01' });
  const answers = { questionnaireId: PAPER_QUESTIONNAIRE.id, values: { timing } };
  enter(project, { of: 'trial', subjectId, trial: 1, change: { comment, answers } });
  project.close();
}
