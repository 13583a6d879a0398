export const DRIVE_HEADER = 'time [s],own_speed [km/h],gap [m],relative_speed [m/s],brake_pedal';

/**
 * A simulated approach at 80 km/h to a lead at 40 km/h, as CSV. Braking at 2 m/s² begins at 5 s, 51.424 m behind the
 * lead, which is where the published line lies for these speeds. `change` may alter or drop each row.
 */
export function simulatedDrive({ rate = 100, onsetGap = 51.424, header = DRIVE_HEADER, change = (row) => row } = {}) {
  const closing = 40 / 3.6;
  const lines = [header];
  for (let i = 0; i <= 14 * rate; i++) {
    const time = i / rate;
    const braked = Math.min(Math.max(time - 5, 0), closing / 2);
    const relativeSpeed = -closing + 2 * braked;
    const gap = onsetGap + closing * (Math.max(5 - time, 0) - braked) + braked ** 2;
    const row = change({
      time,
      ownSpeed: 40 - relativeSpeed * 3.6,
      gap,
      relativeSpeed,
      pedal: Number(time >= 5 && braked < closing / 2),
    });
    if (row)
      lines.push(
        Object.values(row)
          .map((cell) => (typeof cell === 'number' ? Number(cell.toFixed(6)) : cell))
          .join(','),
      );
  }
  return `${lines.join('\n')}\n`;
}
