import { simulatedDrive } from './simulated-drive.ts';

export const SIMULATED_DBC = `BO_ 256 Car: 8 ECU
 SG_ Speed : 0|16@1+ (0.01,0) [0|655] "km/h" Logger
 SG_ Gap : 16|24@1+ (0.001,0) [0|16777] "m" Logger
 SG_ Relative : 40|16@1- (0.001,0) [-32|32] "m/s" Logger
 SG_ Pedal : 56|1@1+ (1,0) [0|1] "" Logger
`;

export const CAN_CHOICES = {
  own_speed: { channel: 'Car.Speed' },
  gap: { channel: 'Car.Gap' },
  relative_speed: { channel: 'Car.Relative' },
  brake_pedal: { channel: 'Car.Pedal' },
};

/** `simulatedDrive` at 10 Hz, as a candump log that `SIMULATED_DBC` decodes. */
export function simulatedCanDrive() {
  const rows = simulatedDrive({ rate: 10 }).trim().split('\n').slice(1);
  return rows
    .map((row) => {
      const [time, speed, gap, relative, pedal] = row.split(',').map(Number);
      const data = Buffer.alloc(8);
      data.writeUInt16LE(Math.round(speed * 100), 0);
      data.writeUIntLE(Math.round(gap * 1000), 2, 3);
      data.writeInt16LE(Math.round(relative * 1000), 5);
      data[7] = pedal;
      return `(${time.toFixed(6)}) can0 100#${data.toString('hex')}\n`;
    })
    .join('');
}
