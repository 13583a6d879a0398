import type { Course, GroundLine, SimulatedDrive } from '../../contract/steering-results.ts';
import type { SteeringSetup } from '../../contract/steering-settings.ts';
import { CURVE_ENTRY, curveDuration, curvePoint, PATCH_START } from '../../models/steering/preview/curve.ts';
import { LANE_WIDTH, laneChangeTarget } from '../../models/steering/preview/lane-change.ts';
import { obstacleFootprint } from '../../models/steering/preview/obstacle.ts';

const POINTS = 160;

function lineThrough(from: number, to: number, pointAt: (along: number) => { x: number; y: number }): GroundLine {
  const points = Array.from({ length: POINTS + 1 }, (_, i) => pointAt(from + ((to - from) * i) / POINTS));
  return { x: points.map(({ x }) => x), y: points.map(({ y }) => y) };
}

/** Two lanes, as far as the longest drive goes and at least to `reach`. */
function straightRoad(drives: SimulatedDrive[], laneWidth: number, reach: number): GroundLine[] {
  const from = drives[0].trace.x[0] - 5;
  const to = Math.max(reach, ...drives.map(({ trace }) => trace.x[trace.x.length - 1])) + 5;
  return [-0.5, 0.5, 1.5].map((lanes) => ({ x: [from, to], y: [lanes * laneWidth, lanes * laneWidth] }));
}

export function laneChangeCourse(setup: SteeringSetup, drives: SimulatedDrive[]): Course {
  const edges = straightRoad(drives, setup.laneChange.width, setup.laneChange.length);
  const target = laneChangeTarget(setup);
  const [from, to] = edges[0].x;
  return { edges, target: lineThrough(from, to, (x) => ({ x, y: target(x) })), obstacle: null, patch: null };
}

export function obstacleCourse(setup: SteeringSetup, drives: SimulatedDrive[]): Course {
  const { x, y, length, width } = obstacleFootprint(setup);
  const edges = straightRoad(drives, LANE_WIDTH, x + 15);
  return { edges, target: null, obstacle: { x, y, length, width }, patch: null };
}

export function curveCourse(setup: SteeringSetup): Course {
  const { speed, radius, roadHalfWidth, patchDuration } = setup.curve;
  const line = (from: number, to: number, offset: number): GroundLine =>
    lineThrough(from, to, (time) => curvePoint(radius, (time - CURVE_ENTRY) * speed, offset));
  const [from, to] = [PATCH_START, PATCH_START + patchDuration];
  const [inner, outer] = [line(from, to, roadHalfWidth), line(to, from, -roadHalfWidth)];
  return {
    edges: [roadHalfWidth, -roadHalfWidth].map((offset) => line(0, curveDuration(setup), offset)),
    target: line(0, curveDuration(setup), 0),
    obstacle: null,
    patch: { x: [...inner.x, ...outer.x], y: [...inner.y, ...outer.y], from, to },
  };
}
