// Dies with part of a transaction in the file, as in the middle of a commit, so that the file needs its journal.
import { enter } from '../../../electron/service/ratings/enter.ts';
import { ensureSubject } from '../../../electron/service/ratings/subjects.ts';
import { Project } from '../../../electron/store/project.ts';

const project = new Project(process.argv[2], 'write');
const subjectId = ensureSubject(project, { code: 'S01' });
const rate = (trial, comment) => enter(project, { of: 'trial', subjectId, trial, change: { comment } });
rate(2, 'Saved last');
project.db.pragma('cache_size = 1');
project.db.pragma('cache_spill = ON');
project.transaction(() => {
  for (let trial = 3; trial < 20; trial++) rate(trial, 'Never saved'.repeat(1000));
  process.kill(process.pid, 'SIGKILL');
});
