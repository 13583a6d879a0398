// Enters ratings until it is killed, and prints each one's number once it is saved.
import { writeSync } from 'node:fs';
import { PAPER_QUESTIONNAIRE } from '../../../electron/analysis/ratings/questionnaires.ts';
import { enter } from '../../../electron/service/ratings/enter.ts';
import { Project } from '../../../electron/store/project.ts';

const [file, subjectId, count = '999'] = process.argv.slice(2);
const project = new Project(file, 'write');
const answers = { questionnaireId: PAPER_QUESTIONNAIRE.id, values: { timing: 'later' } };
for (let trial = 1; trial <= Number(count); trial++) {
  enter(project, { of: 'trial', subjectId, trial, change: { comment: `Trial ${trial}`, answers } });
  writeSync(1, `${trial}\n`);
}
project.close();
