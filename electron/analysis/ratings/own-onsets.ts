// Which of a subject's stops they made themselves.
import { brakingSettings, type BrakeEvent } from '../../contract/brake-event.ts';
import { isDoubtful } from '../../contract/verdict-counts.ts';
import type { Wording } from '../../contract/wording.ts';
import { switchedOn } from '../../models/braking/onsets.ts';
import { FEWEST_ONSETS } from '../../models/ratings/personal-offset.ts';
import type { Project } from '../../store/project.ts';
import { readMotion } from '../motion/read-motion.ts';
import { openCar, requireRun } from '../roles/car-signals.ts';

const NO_PEDAL: Wording = {
  en: 'Neither a pedal nor the assist was logged, so a stop made by the assist counts as the subject’s own until it is linked to a trial with a Δc.',
  ja: 'ペダルとアシスト作動の記録がないため、支援による制動は、Δc のある試行に関連付けるまで本人の制動として数えられます。',
};
const PLATOON: Wording = {
  en: 'Runs with stops by several cars are left out, as they do not say which car the subject drove.',
  ja: '複数の車両の制動を含む走行は、被験者の車両が分からないため除外しました。',
};
const restsOnUnsure = (unsure: number, all: number): Wording => ({
  en: `It rests on unsure onsets: ${unsure} of the subject’s ${all}. Check them under Braking, and exclude any that are wrong.`,
  ja: `本人の制動開始 ${all} 回のうち ${unsure} 回は判定が不確かです。「ブレーキ」で確認し、誤りがあれば除外してください。`,
});

const logsAssist = (project: Project, { runId, follower }: BrakeEvent): boolean =>
  requireRun(project, runId).mapping.cars.some((car) => car.follower === follower && car.roles.assist_active);

/** An onset that was placed by hand has lost its source, so the assist's channel is asked. */
function isAssists(project: Project, stop: BrakeEvent): boolean {
  if (stop.source !== 'manual' || !logsAssist(project, stop)) return stop.source === 'assist';
  const { onset } = project.records.settings(brakingSettings);
  const { assist } = readMotion(openCar(project, requireRun(project, stop.runId), stop.follower), onset);
  const acts = assist ? switchedOn(assist, 'assist', onset) : [];
  return acts.some(({ time, endTime }) => time <= stop.endTime && endTime >= Math.min(stop.time, stop.anchorTime));
}

/**
 * φ of the stops that are not the assist's, and are by the pedal wherever one was logged. `rated` holds the ids of
 * those that are linked to a trial with a Δc.
 */
export function ownOnsets(
  project: Project,
  stops: BrakeEvent[],
  rated: Set<string | undefined>,
): { phis: number[]; cautions: Wording[] } {
  const inPlatoon = (stop: BrakeEvent): boolean =>
    stops.some((other) => other.runId === stop.runId && other.follower !== stop.follower);
  const alone = stops.filter((stop) => !inPlatoon(stop));
  const unassisted = alone.filter((stop) => !isAssists(project, stop));
  const hasPedal = unassisted.some(({ byPedal }) => byPedal);
  const own = unassisted.filter((stop) => !stop.excluded && !rated.has(stop.id) && stop.byPedal === hasPedal);
  const phis = own.flatMap(({ phi }) => phi ?? []);
  const unsure = own.filter((stop) => stop.phi !== null && isDoubtful(stop)).length;
  const cautions = [];
  if (!hasPedal && own.some((stop) => !logsAssist(project, stop))) cautions.push(NO_PEDAL);
  if (alone.length < stops.length) cautions.push(PLATOON);
  if (unsure > 0 && phis.length >= FEWEST_ONSETS) cautions.push(restsOnUnsure(unsure, phis.length));
  return { phis, cautions };
}
