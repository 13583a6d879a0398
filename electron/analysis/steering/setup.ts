import { InputError } from '../../contract/input-error.ts';
import { steeringSettings, type SteeringSetup } from '../../contract/steering-settings.ts';
import { vehicleSettings, type Vehicle } from '../../contract/vehicle.ts';
import { criticalSpeed } from '../../models/steering/vehicle.ts';
import type { Project } from '../../store/project.ts';

export function projectSetup({ records }: Project): SteeringSetup {
  return { ...records.settings(steeringSettings), vehicle: records.settings(vehicleSettings) };
}

/** The driver's internal model needs a steady yaw gain, which an oversteering car loses at speed. */
export function requireSteerable(vehicle: Vehicle, speed: number): void {
  if (speed < criticalSpeed(vehicle)) return;
  const [critical, asked] = [criticalSpeed(vehicle), speed].map((value) => (value * 3.6).toFixed(0));
  throw new InputError({
    en: `This car oversteers, and is unstable by itself above ${critical} km/h, so it cannot be driven at ${asked} km/h. Lower the speed, or raise the rear cornering stiffness.`,
    ja: `この車両はオーバーステアで、${critical} km/h を超えると車両単体で不安定になるため、${asked} km/h では計算できません。速度を下げるか、後輪のコーナリングスティフネスを上げてください。`,
  });
}
