import { ASSIST_PRESETS, assistSettings } from '../../contract/assist-settings.ts';
import { brakingSettings, type BrakeEvent } from '../../contract/brake-event.ts';
import { optionsOf } from '../../contract/questionnaire.ts';
import type { Proposal, RatingRow } from '../../contract/rating-results.ts';
import type { Wording } from '../../contract/wording.ts';
import { simulateAssist } from '../../models/braking/assist.ts';
import { FEWEST_ONSETS, personalOffset, type PersonalOffset } from '../../models/ratings/personal-offset.ts';
import type { Project } from '../../store/project.ts';
import { ownOnsets } from './own-onsets.ts';
import { PAPER_QUESTIONNAIRE } from './questionnaires.ts';
import { askedQuestions } from './rating-rows.ts';
import { readStudy } from './subjects.ts';

const [TIMING] = PAPER_QUESTIONNAIRE.questions;
/** In m: far enough back that the assist's own onset decides, even at a very low Δc. */
const STARTING_GAP = 2000;

const REASONS: Record<PersonalOffset['basis'], Wording> = {
  onsets: {
    en: 'Set by own onsets, which give more than the answers.',
    ja: '回答よりも本人の制動開始による値が大きくなりました。',
  },
  answers: {
    en: 'Set by the answers, which give more than own onsets.',
    ja: '本人の制動開始よりも回答による値が大きくなりました。',
  },
  'onsets-alone': {
    en: 'From own onsets alone: no tested Δc always felt later.',
    ja: '本人の制動開始のみによる値です。常に「遅い」と答えた Δc はありません。',
  },
  'answers-alone': {
    en: `From the answers alone: fewer than ${FEWEST_ONSETS} own onsets.`,
    ja: `回答のみによる値です。本人の制動開始が ${FEWEST_ONSETS} 回未満です。`,
  },
  'never-later': {
    en: 'None: the highest Δc tested did not always feel later. Test a higher one.',
    ja: '提案なし：試した最大の Δc でも常に「遅い」とは答えていません。より大きい Δc を試してください。',
  },
  'too-little': {
    en: `None: it needs ${FEWEST_ONSETS} own onsets, or a timing answer with its Δc.`,
    ja: `提案なし：本人の制動開始が ${FEWEST_ONSETS} 回以上、または Δc を記入したタイミングの回答が必要です。`,
  },
};

const REWORDED: Wording = {
  en: 'Timing answers are left out where the choices differ from the paper’s.',
  ja: '選択肢が論文と異なるタイミングの回答は除外しました。',
};

/** Each subject's own Δc with its evidence, from all of the project's rows and events. */
export function proposeOffsets(
  project: Project,
  rows: readonly RatingRow[],
  events: readonly BrakeEvent[],
): Proposal[] {
  const assist = { ...project.records.settings(assistSettings), line: project.records.settings(brakingSettings).line };
  const assisted = new Set(rows.filter(({ deltaC }) => deltaC !== null).map(({ event }) => event?.id));
  const paperChoices = JSON.stringify(optionsOf(TIMING));
  const timingKeys = askedQuestions(project)
    .filter(({ question }) => JSON.stringify(optionsOf(question)) === paperChoices && question.id === TIMING.id)
    .map(({ key }) => key);

  return readStudy(project).subjects.map((subject) => {
    const { phis, cautions } = ownOnsets(
      project,
      events.filter(({ subjectId }) => subjectId === subject.id),
      assisted,
    );
    const given = rows.flatMap(({ subjectId, deltaC, answers }) => {
      const answer = answers.find(({ questionId }) => questionId === TIMING.id);
      return subjectId === subject.id && deltaC !== null && answer
        ? { key: answer.key, deltaC, later: answer.value === 'later' }
        : [];
    });
    const usable = given.filter(({ key }) => timingKeys.includes(key));
    if (usable.length < given.length) cautions.push(REWORDED);

    const { basis, ...offset } = personalOffset(phis, usable);
    const scenario = { ...ASSIST_PRESETS.steadyLead, gap: STARTING_GAP };
    const run = offset.deltaC === null ? null : simulateAssist(scenario, { ...assist, offset: offset.deltaC });
    return {
      subjectId: subject.id,
      subjectCode: subject.code,
      ...offset,
      reason: REASONS[basis],
      cautions,
      simulation: run && {
        peakDeceleration: run.peakDeceleration,
        finalGap: run.finalGap,
        collided: run.outcome === 'collided',
      },
    };
  });
}
