import type { Mapping } from './mapping.ts';

export const followsACar = ({ cars }: Mapping): boolean =>
  cars.some(({ roles }) => roles.gap ?? roles.rear_gap ?? roles.lead_x ?? roles.lead_latitude);

export const hasThreeCars = ({ cars }: Mapping): boolean =>
  cars.length > 1 || cars.some(({ roles }) => roles.lead_gap ?? roles.rear_gap);
