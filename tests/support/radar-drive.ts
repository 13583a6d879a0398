import { simulatedDrive } from './simulated-drive.ts';

/**
 * `simulatedDrive` at 10 Hz as a radar of two slots sees it: time, own speed in km/h and pedal, and then id, range,
 * range rate and lateral offset of each slot. The lead and a nearer car in the next lane swap slots every second.
 */
export function radarDrive({ header = '', rate = 10, onsetGap = 51.424 } = {}) {
  function change({ time, ownSpeed, gap, relativeSpeed, pedal }) {
    const objects = [
      [7, gap, relativeSpeed, 0.2],
      [8, 12, 0, -3.4],
    ];
    return [time, ownSpeed, pedal, ...(Math.floor(time) % 2 === 0 ? objects : objects.toReversed()).flat()];
  }
  return simulatedDrive({ rate, onsetGap, header, change }).trimStart();
}

const slotHeader = (slot) =>
  `radar_id_${slot},radar_range_${slot} [m],radar_range_rate_${slot} [m/s],radar_lateral_${slot} [m]`;

export const RADAR_HEADER = `time [s],own_speed [km/h],brake_pedal,${slotHeader(1)},${slotHeader(2)}`;
