import type { BrakeEvent } from '../../contract/brake-event.ts';
import { isByAssist, type Fit, type FitMethod, type Onset } from '../../contract/braking-lines.ts';
import { isDoubtful } from '../../contract/verdict-counts.ts';
import { fitOnsets } from './fit-onsets.ts';
import { FIT_CAUTIONS, FIT_NOTES, leftOut } from './fit-wording.ts';

const labelOf = ({ runName, time }: BrakeEvent): string => `${runName} ${time.toFixed(1)}\u00a0s`;

function onsetOf(event: BrakeEvent): Onset | [] {
  const { id, gap, leadSpeed, relativeSpeed, leadAcceleration, condition, reason } = event;
  if (reason || gap === null || leadSpeed === null || relativeSpeed === null) return [];
  const subject = event.subjectCode ?? event.subjectId;
  return { id, label: labelOf(event), subject, condition, gap, leadSpeed, relativeSpeed, leadAcceleration };
}

/** A line from a project's stops, with what was left out of them and what is in doubt among the rest. */
export function fitEvents(
  events: BrakeEvent[],
  { method, withAssist }: { method: FitMethod; withAssist: boolean },
): Fit {
  const included = events.filter((event) => !event.excluded);
  const isWanted = (event: BrakeEvent): boolean => withAssist || !isByAssist(event);
  const kept = included.filter(isWanted);
  const fit = fitOnsets(kept.flatMap(onsetOf), method);

  const used = kept.filter((event) => event.phi !== null);
  const byPedal = used.filter((event) => event.byPedal).length;
  const inDoubt = used.filter(isDoubtful).length;
  if (byPedal > 0 && byPedal < used.length)
    fit.fitted?.cautions.push(FIT_CAUTIONS.mixed(byPedal, used.length - byPedal));
  if (inDoubt > 0) fit.fitted?.cautions.push(FIT_CAUTIONS.inDoubt(inDoubt));
  return {
    ...fit,
    simulated: used.some((event) => event.simulated),
    warnings: [
      ...(fit.fitted && used.every(({ condition }) => condition === '') ? [FIT_NOTES.roadLogs] : []),
      ...fit.warnings,
      ...leftOut('assist', included.filter((event) => !isWanted(event)).map(labelOf)),
      ...leftOut('excluded', events.filter((event) => event.excluded).map(labelOf)),
      ...leftOut('not-judged', kept.filter((event) => event.reason).map(labelOf)),
    ],
  };
}
