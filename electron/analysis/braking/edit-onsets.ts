import { linkDistance, SAME_STOP_WITHIN, type MeasuredStop, type OnsetEdit } from '../../contract/brake-event.ts';
import type { WithId } from '../../contract/records.ts';
import type { Onset } from '../../models/braking/onsets.ts';
import { indexAtOrBefore, type Series } from '../../models/numerics/series.ts';

export type LinkedOnset = Onset & Pick<MeasuredStop, 'linkSpans'>;
export type EditedOnset = Omit<LinkedOnset, 'source'> &
  Pick<MeasuredStop, 'source' | 'anchorTime' | 'detected' | 'editId' | 'excluded'>;

/** A stop marked by hand lasts until the car stops slowing, but no less than this, in s. */
const SHORTEST_MARKED_STOP = 2;
/** An onset added by hand this near a press or an assist's start, in s, marks that very one. */
const SAME_PRESS = 0.5;

function endOfSlowing({ times, values }: Series, from: number, level: number): number {
  let index = indexAtOrBefore(times, from + SHORTEST_MARKED_STOP);
  while (index >= 0 && index + 1 < times.length && values[index] < level) index++;
  return Math.max(from + SHORTEST_MARKED_STOP, times[index] ?? from);
}

/** How far an edit is from an onset that it may be about, in s, or else infinite. */
function distanceTo(onset: EditedOnset, { at, added, movedTo }: OnsetEdit): number {
  const chosen = Math.abs((movedTo ?? at.time) - onset.time);
  if (added && onset.source !== 'deceleration') return chosen <= SAME_PRESS ? chosen : Infinity;
  // What was excluded far into a stop without a press may have been a false second stop, not this one.
  if (movedTo === null && onset.source === 'deceleration' && at.time > onset.time + SAME_STOP_WITHIN) return Infinity;
  // An onset that was moved to where a stop is now found is that stop's, whatever it was moved from.
  return Math.min(
    linkDistance(onset, at.time),
    movedTo !== null && chosen <= SAME_PRESS ? SAME_PRESS + chosen : Infinity,
  );
}

/** Each onset takes the nearest edit, and each edit one onset. */
function pairUp(onsets: EditedOnset[], edits: WithId<OnsetEdit>[]): Map<WithId<OnsetEdit>, EditedOnset> {
  const candidates = edits.flatMap((edit) =>
    onsets
      .map((onset) => ({ edit, onset, distance: distanceTo(onset, edit) }))
      .filter(({ distance }) => distance < Infinity),
  );
  const targets = new Map<WithId<OnsetEdit>, EditedOnset>();
  const taken = new Set<EditedOnset>();
  for (const { edit, onset } of candidates.sort((a, b) => a.distance - b.distance)) {
    if (targets.has(edit) || taken.has(onset)) continue;
    targets.set(edit, onset);
    taken.add(onset);
  }
  return targets;
}

/**
 * Applies one car's edits to its detected onsets. An onset that was moved or added stands even where today's settings
 * detect nothing there; an exclusion is `loose` until they do again. An added onset takes the place of a stop that is
 * found there later, as one stop is one event.
 */
export function applyEdits(
  detected: LinkedOnset[],
  edits: WithId<OnsetEdit>[],
  acceleration: Series,
  startLevel: number,
): { onsets: EditedOnset[]; loose: WithId<OnsetEdit>[] } {
  const onsets = detected.map((onset): EditedOnset => ({
    ...onset,
    anchorTime: onset.time,
    detected: true,
    editId: null,
    excluded: false,
  }));
  const targets = pairUp(onsets, edits);
  const loose: WithId<OnsetEdit>[] = [];
  for (const edit of edits) {
    const target = targets.get(edit);
    const marks = { editId: edit.id, excluded: edit.excluded };
    const time = edit.movedTo ?? (edit.added ? edit.at.time : null);
    if (time === null) {
      if (target) Object.assign(target, marks);
      else loose.push(edit);
      continue;
    }
    const marked: EditedOnset = {
      ...{ time, earliest: time, latest: time, source: 'manual', startSeen: true },
      endTime: target && target.endTime > time ? target.endTime : endOfSlowing(acceleration, time, startLevel),
      anchorTime: edit.at.time,
      linkSpans: target?.linkSpans ?? [],
      detected: target !== undefined,
      ...marks,
    };
    if (target) onsets[onsets.indexOf(target)] = marked;
    else onsets.push(marked);
  }
  return { onsets: onsets.sort((a, b) => a.time - b.time), loose };
}
