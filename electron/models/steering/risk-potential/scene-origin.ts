import type { Origin } from '../../../contract/risk-potential.ts';
import { DEGREE, displacement } from '../../numerics/globe.ts';

/**
 * A fix in the scene's coordinates, in m. On the ellipsoid, because a sphere would skew a road that runs north-east
 * by some 0.2 m in 100 m, which is a fifth of a swerve.
 */
export function placeInScene(origin: Origin, latitude: number, longitude: number): { x: number; y: number } {
  const { east, north } = displacement(origin, { latitude, longitude });
  const [sin, cos] = [Math.sin(origin.bearing * DEGREE), Math.cos(origin.bearing * DEGREE)];
  return { x: east * sin + north * cos, y: north * sin - east * cos };
}

/** The first fix, facing the fix furthest from it: the road's direction, for a log that starts on the road. */
export function originOfDrive(latitudes: Float64Array, longitudes: Float64Array): Origin {
  const facingNorth = { latitude: latitudes[0], longitude: longitudes[0], bearing: 0 };
  let furthest = { x: 0, y: 0 };
  latitudes.forEach((latitude, index) => {
    const place = placeInScene(facingNorth, latitude, longitudes[index]);
    if (Math.hypot(place.x, place.y) > Math.hypot(furthest.x, furthest.y)) furthest = place;
  });
  return { ...facingNorth, bearing: (Math.atan2(-furthest.y, furthest.x) / DEGREE + 360) % 360 };
}
