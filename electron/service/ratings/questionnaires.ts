import { findQuestionnaire, listQuestionnaires } from '../../analysis/ratings/questionnaires.ts';
import { required } from '../../contract/input-error.ts';
import {
  questionnaireRecord,
  ratingSettings,
  type Questionnaire,
  type QuestionnaireBody,
} from '../../contract/questionnaire.ts';
import type { Project } from '../../store/project.ts';
import { checkedQuestionnaire } from './questionnaire-file.ts';

export function requireQuestionnaire(project: Project, id: string): Questionnaire {
  return required(findQuestionnaire(project, id), {
    en: `The project has no questionnaire ${id}. Load it from its JSON file.`,
    ja: `このプロジェクトに質問票 ${id} はありません。JSON ファイルから読み込んでください。`,
  });
}

/** Gives it to new trials. Returns its id. */
export function activateQuestionnaire(project: Project, questionnaire: Questionnaire): string {
  project.transaction(() => {
    project.records.put(questionnaireRecord, questionnaire.id, questionnaire);
    project.records.saveSettings(ratingSettings, { questionnaireId: questionnaire.id });
  });
  return questionnaire.id;
}

/** Content that an earlier version already has returns to that version. */
export function saveNextVersion(project: Project, draft: Omit<QuestionnaireBody, 'version'>): string {
  return project.transaction(() => {
    const known = listQuestionnaires(project);
    const version = Math.max(...known.map((one) => one.version)) + 1;
    const next = checkedQuestionnaire({ ...draft, version }, draft.name.en);
    const contentOf = ({ name, questions }: Questionnaire): string => JSON.stringify([name, questions]);
    return activateQuestionnaire(project, known.find((one) => contentOf(one) === contentOf(next)) ?? next);
  });
}
