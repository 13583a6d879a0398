import type { Mapping } from './mapping.ts';

/** Whether anything in the mapping tells of another car in the lane. */
export const followsACar = ({ cars }: Pick<Mapping, 'cars'>): boolean =>
  cars.some(({ roles }) => roles.gap ?? roles.radar_range ?? roles.rear_gap ?? roles.lead_x ?? roles.lead_latitude);

export const hasThreeCars = ({ cars }: Mapping): boolean =>
  cars.length > 1 || cars.some(({ roles }) => roles.lead_gap ?? roles.rear_gap);
