import { useMemo } from 'react';
import { findEvent } from '../../electron/contract/brake-event.ts';
import type { Rating } from '../../electron/contract/rating.ts';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { useCall } from '../data/index.ts';

/** The trials that need a link, because the stored one finds no stop now. None until the stops are known. */
export function useLostLinks({ ratings }: RatingSheet): Rating[] {
  const events = useCall('braking.review', {}).data?.events;
  return useMemo(
    () => (events ? ratings.filter(({ event }) => event && !findEvent(events, event)) : []),
    [ratings, events],
  );
}
