import { createHash } from 'node:crypto';
import builtIn from '../../../resources/questionnaires/brake-assist.json' with { type: 'json' };
import {
  questionnaireRecord,
  questionnaireSchema,
  ratingSettings,
  type Questionnaire,
  type QuestionnaireBody,
} from '../../contract/questionnaire.ts';
import type { Project } from '../../store/project.ts';

/** Of a questionnaire's JSON file. */
export const FORMAT = 'track-debrief-questionnaire';
export const FORMAT_VERSION = 1;

/** Parsing puts the fields in the schema's order, so the hash does not depend on how a file was laid out. */
export function identified(content: unknown): Questionnaire {
  const body: QuestionnaireBody = questionnaireSchema.parse(content);
  return { ...body, id: `q-${createHash('sha256').update(JSON.stringify(body)).digest('hex').slice(0, 16)}` };
}

export const PAPER_QUESTIONNAIRE = identified(builtIn);

/** The paper's first, then the others as they were saved. */
export function listQuestionnaires(project: Project): Questionnaire[] {
  const stored = project.records.list(questionnaireRecord);
  return [PAPER_QUESTIONNAIRE, ...stored.filter(({ id }) => id !== PAPER_QUESTIONNAIRE.id)];
}

export function findQuestionnaire(project: Project, id: string | null): Questionnaire | undefined {
  if (id === null) return undefined;
  return id === PAPER_QUESTIONNAIRE.id ? PAPER_QUESTIONNAIRE : project.records.get(questionnaireRecord, id);
}

/** The version that new trials take. */
export function activeQuestionnaire(project: Project): Questionnaire {
  return findQuestionnaire(project, project.records.settings(ratingSettings).questionnaireId) ?? PAPER_QUESTIONNAIRE;
}

export function questionnaireJson({ id, ...body }: Questionnaire, indent?: number): string {
  return JSON.stringify({ format: FORMAT, formatVersion: FORMAT_VERSION, ...body }, null, indent);
}
