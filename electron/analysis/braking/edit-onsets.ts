import { SAME_STOP_WITHIN, type MeasuredStop, type OnsetEdit } from '../../contract/brake-event.ts';
import type { WithId } from '../../contract/records.ts';
import type { Onset } from '../../models/braking/onsets.ts';
import { indexAtOrBefore, type Series } from '../../models/numerics/series.ts';

export type EditedOnset = Omit<Onset, 'source'> &
  Pick<MeasuredStop, 'source' | 'anchorTime' | 'detected' | 'editId' | 'excluded'>;

/** A stop marked by hand lasts until the car stops slowing, but no less than this, in s. */
const SHORTEST_MARKED_STOP = 2;

function endOfSlowing({ times, values }: Series, from: number, level: number): number {
  let index = indexAtOrBefore(times, from + SHORTEST_MARKED_STOP);
  while (index >= 0 && index + 1 < times.length && values[index] < level) index++;
  return Math.max(from + SHORTEST_MARKED_STOP, times[index] ?? from);
}

/**
 * Applies one car's edits to its detected onsets. An onset that was moved or added stands even where today's settings
 * detect nothing there; an exclusion waits until they do again. An added onset takes the place of a slowing that
 * finer settings go on to find there, as one stop is one event.
 */
export function applyEdits(
  detected: Onset[],
  edits: WithId<OnsetEdit>[],
  acceleration: Series,
  startLevel: number,
): EditedOnset[] {
  const onsets = detected.map((onset): EditedOnset => ({
    ...onset,
    anchorTime: onset.time,
    detected: true,
    editId: null,
    excluded: false,
  }));
  for (const edit of edits) {
    const distance = (onset: EditedOnset): number => Math.abs(onset.anchorTime - edit.at.time);
    const nearby = onsets
      .filter((onset) => onset.editId === null && distance(onset) <= SAME_STOP_WITHIN)
      .filter((onset) => !edit.added || onset.source === 'deceleration');
    const target = nearby.sort((a, b) => distance(a) - distance(b)).at(0);
    const marks = { editId: edit.id, excluded: edit.excluded };
    const time = edit.movedTo ?? (edit.added ? edit.at.time : null);
    if (time === null) {
      if (target) Object.assign(target, marks);
      continue;
    }
    const endTime = target && target.endTime > time ? target.endTime : endOfSlowing(acceleration, time, startLevel);
    const marked: EditedOnset = {
      time,
      endTime,
      source: 'manual',
      startSeen: true,
      anchorTime: edit.at.time,
      detected: target !== undefined,
      ...marks,
    };
    if (target) onsets[onsets.indexOf(target)] = marked;
    else onsets.push(marked);
  }
  return onsets.sort((a, b) => a.time - b.time);
}
