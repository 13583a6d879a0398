// Logs with known parameters. The car here is linear and finely stepped, and shares no code with the product's.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { seededRandom } from '../../electron/models/numerics/seeded-random.ts';

const DEGREES = 180 / Math.PI;

const asColumns = (rows) =>
  Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]));

/** With 1° of noise on the wheel and 0.1° on the heading. `backAfter` m in the new lane make it a double change. */
export function laneChangeLog({ previewTime, kmh = 80, width = 3.5, length = 45, rate = 50, backAfter = Infinity }) {
  const { normal } = seededRandom(11);
  const shift = (distance) => {
    const s = Math.min(1, Math.max(0, distance / length));
    return width * (6 * s ** 5 - 15 * s ** 4 + 10 * s ** 3);
  };
  const [mass, inertia, front, rear, frontStiffness, rearStiffness] = [1500, 2500, 1.2, 1.5, 80e3, 100e3];
  const v = kmh / 3.6;
  const gain = v / (2.7 + (mass * v * v * (rear / frontStiffness - front / rearStiffness)) / 2.7) / 16;
  const alpha = 0.12 * (1 - Math.exp(-0.3 / 0.12));
  const beta = gain * (0.3 - alpha);
  const pending = Array(20).fill(0);
  let [x, y, heading, slide, yawRate, command] = [0, 0, 0, 0, 0, 0];
  const rows = [];
  for (let k = 0; k < 1400; k++) {
    const ahead = previewTime * v * Math.cos(heading);
    const into = x + ahead - 4 * v;
    const error = shift(into) - shift(into - length - backAfter) - y - previewTime * v * Math.sin(heading);
    command += (beta / (0.01 + beta ** 2)) * (Math.atan(error / ahead) - alpha * yawRate - beta * command);
    pending.push(command);
    const wheel = pending.shift();
    if (k % (100 / rate) === 0) {
      rows.push({
        'time [s]': k / 100,
        'own_speed [km/h]': normal(kmh, 0.1),
        'steering_angle [deg]': normal(wheel * DEGREES, 1),
        'heading [deg]': normal(heading * DEGREES, 0.1),
        'yaw_rate [deg/s]': normal(yawRate * DEGREES + 0.2, 0.2),
        'x [m]': normal(x, 0.01),
        'y [m]': normal(y, 0.01),
      });
    }
    for (let part = 0; part < 10; part++) {
      const frontForce = frontStiffness * (wheel / 16 - (slide + front * yawRate) / v);
      const rearForce = (-rearStiffness * (slide - rear * yawRate)) / v;
      x += 0.001 * (v * Math.cos(heading) - slide * Math.sin(heading));
      y += 0.001 * (v * Math.sin(heading) + slide * Math.cos(heading));
      heading += 0.001 * yawRate;
      slide += 0.001 * ((frontForce + rearForce) / mass - v * yawRate);
      yawRate += (0.001 * (front * frontForce - rear * rearForce)) / inertia;
    }
  }
  return asColumns(rows);
}

/** The cue, and the lead car's hard braking, come at 3 s. */
export function emergencyStopLog({ deadTime, lag, deceleration = 7, rate = 50 }) {
  const { normal } = seededRandom(12);
  let [speed, leadSpeed, gap, stroke] = [22, 22, 45, 0];
  const rows = [];
  for (let k = 0; k < 9000; k++) {
    if (k % (1000 / rate) === 0) {
      rows.push({
        'time [s]': k / 1000,
        'own_speed [m/s]': normal(speed, 0.02),
        'lead_speed [m/s]': normal(leadSpeed, 0.02),
        'gap [m]': gap,
        'acceleration [m/s2]': normal(speed > 0 ? -deceleration * stroke : 0, 0.2),
        'brake_pedal [%]': normal(2 + 70 * stroke, 1),
        brake_cue: Number(k >= 3000),
      });
    }
    if (k >= 3000) leadSpeed = Math.max(0, leadSpeed - 0.006);
    if (k >= 3000 + 1000 * deadTime) stroke += (0.001 * (1 - stroke)) / lag;
    speed = Math.max(0, speed - 0.001 * deceleration * stroke);
    gap += 0.001 * (leadSpeed - speed);
  }
  return asColumns(rows);
}

export function writeLog(folder, columns, name = 'drive.csv') {
  const values = Object.values(columns);
  const rows = values[0].map((_, row) => values.map((column) => column[row]).join());
  const file = path.join(folder, name);
  writeFileSync(file, [Object.keys(columns).join(), ...rows, ''].join('\n'));
  return file;
}
