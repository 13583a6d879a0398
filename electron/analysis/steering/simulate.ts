import type { Outcome, Scenario, SimulatedDrive, Simulation } from '../../contract/steering-results.ts';
import type { SteeringSetup } from '../../contract/steering-settings.ts';
import { driveCurve } from '../../models/steering/preview/curve.ts';
import { peakOf, peakSteeringRate, steeringStart, type Drive } from '../../models/steering/preview/drive.ts';
import { STEP } from '../../models/steering/preview/driver.ts';
import { driveLaneChange } from '../../models/steering/preview/lane-change.ts';
import { driveObstacle, type ObstacleDrive } from '../../models/steering/preview/obstacle.ts';
import type { CarState } from '../../models/steering/vehicle.ts';
import { curveCourse, laneChangeCourse, obstacleCourse } from './courses.ts';
import { requireSteerable } from './setup.ts';

const UNSTABLE: Outcome[] = ['oscillating', 'spun', 'left-road'];
const STEPS_PER_TRACE_SAMPLE = 4;

function summarise(driver: SimulatedDrive['driver'], drive: Drive & Partial<ObstacleDrive>): SimulatedDrive {
  const { states, outcome } = drive;
  const kept = [...states.keys()].filter((i) => i % STEPS_PER_TRACE_SAMPLE === 0 || i === states.length - 1);
  const column = (name: keyof CarState): number[] => kept.map((i) => states[i][name]);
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
    trace: {
      time: kept.map((i) => i * STEP),
      x: column('x'),
      y: column('y'),
      heading: column('heading'),
      steeringAngle: column('steeringAngle'),
      yawRate: column('yawRate'),
      speed: column('speed'),
    },
  };
}

/** The two drivers that the paper compares in each scenario. */
export function simulate(scenario: Scenario, setup: SteeringSetup): Simulation {
  const { laneChange, obstacle, curve, vehicle } = setup;
  switch (scenario) {
    case 'lane-change': {
      requireSteerable(vehicle, laneChange.speed);
      const ordinary = driveLaneChange(setup, laneChange.ordinaryPreview);
      const expert = driveLaneChange(setup, laneChange.expertPreview);
      const drives = [summarise('ordinary', ordinary), summarise('expert', expert)];
      return { drives, course: laneChangeCourse(setup, [ordinary, expert]), setup };
    }
    case 'obstacle': {
      requireSteerable(vehicle, obstacle.speed);
      const first = driveObstacle(setup, obstacle);
      const second = driveObstacle(setup, { ...obstacle, brakeDeadTime: obstacle.secondBrakeDeadTime });
      const drives = [summarise('first-braking', first), summarise('second-braking', second)];
      return { drives, course: obstacleCourse(setup, [first, second]), setup };
    }
    case 'curve': {
      requireSteerable(vehicle, curve.speed);
      const drives = [
        summarise('steady-preview', driveCurve(setup, curve.previewTime)),
        summarise('emergency-preview', driveCurve(setup, curve.emergencyPreview)),
      ];
      return { drives, course: curveCourse(setup), setup };
    }
  }
}
