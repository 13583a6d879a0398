import type { Place } from '../../contract/friction-model.ts';

export const DEGREE = Math.PI / 180;
const WGS84 = { radius: 6_378_137, eccentricitySquared: 6.69437999014e-3 };

/** From one fix to a nearby one, in m, by the ellipsoid's two radii of curvature between them. */
export function displacement(from: Place, to: Place): { east: number; north: number } {
  const middle = ((from.latitude + to.latitude) / 2) * DEGREE;
  const flattening = 1 - WGS84.eccentricitySquared * Math.sin(middle) ** 2;
  const eastward = to.longitude - from.longitude - 360 * Math.round((to.longitude - from.longitude) / 360);
  const northward = to.latitude - from.latitude;
  return {
    east: (eastward * DEGREE * WGS84.radius * Math.cos(middle)) / Math.sqrt(flattening),
    north: (northward * DEGREE * WGS84.radius * (1 - WGS84.eccentricitySquared)) / flattening ** 1.5,
  };
}
