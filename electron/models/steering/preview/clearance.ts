/** A rectangle on the ground, by its centre. */
export interface Footprint {
  x: number;
  y: number;
  heading: number;
  length: number;
  width: number;
}

const CORNERS = [
  [0.5, 0.5],
  [0.5, -0.5],
  [-0.5, -0.5],
  [-0.5, 0.5],
];

/** The distance from `box` to the nearest corner of `other`, and whether one of its sides has them all outside. */
function seenFrom(box: Footprint, other: Footprint): { distance: number; apart: boolean } {
  const [cos, sin] = [Math.cos(box.heading), Math.sin(box.heading)];
  const [turnCos, turnSin] = [Math.cos(other.heading - box.heading), Math.sin(other.heading - box.heading)];
  const along = (other.x - box.x) * cos + (other.y - box.y) * sin;
  const across = (other.y - box.y) * cos - (other.x - box.x) * sin;
  let distance = Infinity;
  for (const [front, left] of CORNERS) {
    const x = Math.abs(along + front * other.length * turnCos - left * other.width * turnSin) - box.length / 2;
    const y = Math.abs(across + front * other.length * turnSin + left * other.width * turnCos) - box.width / 2;
    distance = Math.min(distance, Math.sqrt(Math.max(0, x) ** 2 + Math.max(0, y) ** 2));
  }
  const apart =
    2 * Math.abs(along) > box.length + other.length * Math.abs(turnCos) + other.width * Math.abs(turnSin) ||
    2 * Math.abs(across) > box.width + other.length * Math.abs(turnSin) + other.width * Math.abs(turnCos);
  return { distance, apart };
}

/** The shortest distance between two rectangles, in m; 0 where they touch or overlap. */
export function clearanceBetween(one: Footprint, other: Footprint): number {
  const [first, second] = [seenFrom(one, other), seenFrom(other, one)];
  return first.apart || second.apart ? Math.min(first.distance, second.distance) : 0;
}
