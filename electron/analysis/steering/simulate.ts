import { listsOf } from '../../contract/fields.ts';
import type { Outcome, Scenario, SimulatedDrive, Simulation } from '../../contract/steering-results.ts';
import type { SteeringSetup } from '../../contract/steering-settings.ts';
import { driveCurve } from '../../models/steering/preview/curve.ts';
import { peakOf, peakSteeringRate, steeringStart, type Drive } from '../../models/steering/preview/drive.ts';
import { STEP } from '../../models/steering/preview/driver.ts';
import { driveLaneChange } from '../../models/steering/preview/lane-change.ts';
import { driveObstacle, type ObstacleDrive } from '../../models/steering/preview/obstacle.ts';
import { curveCourse, laneChangeCourse, obstacleCourse } from './courses.ts';
import { requireSteerable } from './setup.ts';

const UNSTABLE: Outcome[] = ['oscillating', 'spun', 'left-road'];
const STEPS_PER_TRACE_SAMPLE = 4;

/** A drive ends with seconds that only prove it settled. Where it did, this many are not drawn. */
const CALM_ENDING = { laneChange: 3, obstacle: 5 };

function summarise(
  driver: SimulatedDrive['driver'],
  drive: Drive & Partial<ObstacleDrive>,
  calmEnding = 0,
): SimulatedDrive {
  const { states, outcome } = drive;
  const last = states.length - 1 - (outcome === 'held' ? calmEnding / STEP : 0);
  const kept = [...states.keys()].filter((i) => (i < last && i % STEPS_PER_TRACE_SAMPLE === 0) || i === last);
  const drawn = kept.map((i) => ({ ...states[i], time: i * STEP }));
  return {
    driver,
    outcome,
    stable: !UNSTABLE.includes(outcome),
    peakSteeringAngle: peakOf(states.map((state) => state.steeringAngle)),
    peakSteeringRate: peakSteeringRate(states),
    steeringStart: steeringStart(states),
    maxPathError: peakOf(drive.pathErrors),
    clearance: drive.clearance ?? null,
    speedAtObstacle: drive.speedAtObstacle ?? null,
    trace: listsOf(drawn, 'time', 'x', 'y', 'heading', 'steeringAngle', 'yawRate', 'speed'),
  };
}

/** The two drivers that the paper compares in each scenario. */
export function simulate(scenario: Scenario, setup: SteeringSetup): Simulation {
  const { laneChange, obstacle, curve, vehicle } = setup;
  requireSteerable(vehicle, setup[scenario === 'lane-change' ? 'laneChange' : scenario].speed);
  switch (scenario) {
    case 'lane-change': {
      const ordinary = driveLaneChange(setup, laneChange.ordinaryPreview);
      const expert = driveLaneChange(setup, laneChange.expertPreview);
      const drives = [
        summarise('ordinary', ordinary, CALM_ENDING.laneChange),
        summarise('expert', expert, CALM_ENDING.laneChange),
      ];
      return { drives, course: laneChangeCourse(setup, drives), setup };
    }
    case 'obstacle': {
      const first = driveObstacle(setup, obstacle);
      const second = driveObstacle(setup, { ...obstacle, brakeDeadTime: obstacle.secondBrakeDeadTime });
      const drives = [
        summarise('first-braking', first, CALM_ENDING.obstacle),
        summarise('second-braking', second, CALM_ENDING.obstacle),
      ];
      return { drives, course: obstacleCourse(setup, drives), setup };
    }
    case 'curve': {
      const drives = [
        summarise('steady-preview', driveCurve(setup, curve.previewTime)),
        summarise('emergency-preview', driveCurve(setup, curve.emergencyPreview)),
      ];
      return { drives, course: curveCourse(setup), setup };
    }
  }
}
