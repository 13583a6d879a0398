import { reviewBraking } from '../../analysis/braking/review.ts';
import { activeQuestionnaire, listQuestionnaires, questionnaireJson } from '../../analysis/ratings/questionnaires.ts';
import { ratingHistory } from '../../analysis/ratings/rating-history.ts';
import { ratingResults } from '../../analysis/ratings/rating-results.ts';
import { readStudy } from '../../analysis/ratings/subjects.ts';
import type { FileRef } from '../../contract/files.ts';
import { InputError } from '../../contract/input-error.ts';
import { ratings } from '../../contract/ratings.ts';
import type { ReadOptions } from '../../contract/read-options.ts';
import { csvText } from '../../contract/table-files.ts';
import { ratingTable } from '../../report/rating-table.ts';
import { ratingsReport } from '../../report/ratings-section.ts';
import type { Project } from '../../store/project.ts';
import { latestSequence } from '../../store/revision-order.ts';
import { serve, type MainContext } from '../handler.ts';
import { readRatingsTable } from '../ratings/csv-columns.ts';
import { importRatings, planImport } from '../ratings/csv-import.ts';
import { readRatingsFile, type RatingsFile } from '../ratings/csv-rows.ts';
import { enter } from '../ratings/enter.ts';
import { readQuestionnaire } from '../ratings/questionnaire-file.ts';
import { activateQuestionnaire, requireQuestionnaire, saveNextVersion } from '../ratings/questionnaires.ts';
import { ensureSubject, removeSubject, renameSubject, restoreSubject } from '../ratings/subjects.ts';
import { addRatingsSample } from '../sample/ratings.ts';

/** The open project, provided that it is the one that the window showed when the change was made. */
function meant({ project, projects }: MainContext, projectId: string): Project {
  if (projects.info().id === projectId) return project;
  throw new InputError({
    en: 'This was meant for another project. Open that project to save it.',
    ja: 'これは別のプロジェクトへの変更です。保存するには、そのプロジェクトを開いてください。',
  });
}

function readPicked({ project, files }: MainContext, file: FileRef, options: ReadOptions): RatingsFile {
  return readRatingsFile(project, readRatingsTable(file.name, files.read(file), options));
}

export default serve({ ...ratings, report: ratingsReport, addSample: addRatingsSample })({
  'ratings.sheet': (_, { project, projects }) => ({
    projectId: projects.info().id,
    projectName: projects.info().name,
    sequence: latestSequence(project),
    ...readStudy(project),
    questionnaires: listQuestionnaires(project),
    questionnaireId: activeQuestionnaire(project).id,
  }),

  'ratings.enter'({ projectId, entry, typedAt }, context) {
    enter(meant(context, projectId), entry, typedAt);
    return latestSequence(context.project);
  },

  'ratings.enterForRun': (input, { call }) => call('ratings.enter', input),
  'ratings.history': (_, { project }) => ratingHistory(project),
  'ratings.results': (_, job) => ratingResults(job.project, reviewBraking(job).events),
  'ratings.csv': ({ withNames }, { project }) => csvText(ratingTable(project, withNames)),
  'ratings.previewImport': ({ projectId, file, options }, context) =>
    planImport(meant(context, projectId), readPicked(context, file, options)).summary,
  'ratings.import': ({ projectId, file, options, replace }, context) =>
    importRatings(meant(context, projectId), readPicked(context, file, options), replace),

  'subjects.add': ({ projectId, ...subject }, context) => ensureSubject(meant(context, projectId), subject),
  'subjects.rename': ({ projectId, id, code }, context) => renameSubject(meant(context, projectId), id, code),
  'subjects.remove': ({ projectId, id }, context) => removeSubject(meant(context, projectId), id),
  'subjects.restore': ({ projectId, id }, context) => restoreSubject(meant(context, projectId), id),

  'questionnaires.save': ({ projectId, questionnaire }, context) =>
    saveNextVersion(meant(context, projectId), questionnaire),
  'questionnaires.use': ({ projectId, id }, context) =>
    activateQuestionnaire(meant(context, projectId), requireQuestionnaire(context.project, id)),
  'questionnaires.load': ({ projectId, file }, context) =>
    activateQuestionnaire(meant(context, projectId), readQuestionnaire(file.name, context.files.read(file))),
  'questionnaires.json': ({ id }, { project }) => `${questionnaireJson(requireQuestionnaire(project, id), 2)}\n`,
});
