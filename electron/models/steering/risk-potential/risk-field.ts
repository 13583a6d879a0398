// Kitazawa's risk-potential driver, in Kaneko and Kitazawa, "Development of Driver Characteristic Extraction Method
// Using Data Mining of Road Traffic Environment and Automobile Driving Behavior". The paper says only that the
// potentials are exponential; their form here is ours. y, heading and steering are positive to the left.
import type { RiskParameters, Scene } from '../../../contract/risk-potential.ts';

export interface Pose {
  x: number;
  y: number;
  heading: number;
  speed: number;
}

function obstacleRisk({ obstacle }: Scene, driver: RiskParameters, x: number, y: number): number {
  const dx = x - obstacle.x;
  const dy = y - obstacle.y;
  const tauX = dx < 0 ? driver.tauRear : driver.tauFront;
  return obstacle.gain * Math.exp(-((dx / tauX) ** 2) - (dy / driver.tauSide) ** 2);
}

const leftEdgeRisk = ({ road }: Scene, y: number): number => road.gain * Math.exp((y - road.left) / road.tau);
const rightEdgeRisk = ({ road }: Scene, y: number): number => road.gain * Math.exp((road.right - y) / road.tau);

/** R at a point of the road. */
export function riskAt(scene: Scene, driver: RiskParameters, x: number, y: number): number {
  return obstacleRisk(scene, driver, x, y) + leftEdgeRisk(scene, y) + rightEdgeRisk(scene, y);
}

/** δ = −Ks·∂R/∂y at the preview point: the road-wheel angle, in rad. */
export function modelSteering(scene: Scene, driver: RiskParameters, pose: Pose): number {
  const ahead = pose.speed * driver.previewTime;
  const x = pose.x + ahead * Math.cos(pose.heading);
  const y = pose.y + ahead * Math.sin(pose.heading);
  const fromObstacle = (-2 * (y - scene.obstacle.y) * obstacleRisk(scene, driver, x, y)) / driver.tauSide ** 2;
  const fromEdges = (leftEdgeRisk(scene, y) - rightEdgeRisk(scene, y)) / scene.road.tau;
  return -scene.steeringGain * (fromObstacle + fromEdges);
}

/** +1 for a car that travels along x, −1 for one that comes back. */
export type Direction = 1 | -1;

/** The scene as a car that travels in `direction` meets it: turned half round for one that comes back. */
export function facing(scene: Scene, direction: Direction): Scene {
  if (direction === 1) return scene;
  const { obstacle, road } = scene;
  return {
    ...scene,
    obstacle: { ...obstacle, x: -obstacle.x, y: -obstacle.y },
    road: { ...road, left: -road.right, right: -road.left },
  };
}
