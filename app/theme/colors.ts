export { COLORS, seriesColor } from '../../electron/contract/figure.ts';

const VIRIDIS = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
];

/** A sequential colour for a share from 0 to 1, for maps and heat maps. */
export function rampColor(share: number): string {
  const position = Math.min(Math.max(share, 0), 1) * (VIRIDIS.length - 1);
  const stop = Math.min(Math.floor(position), VIRIDIS.length - 2);
  const channels = VIRIDIS[stop].map((low, i) => Math.round(low + (VIRIDIS[stop + 1][i] - low) * (position - stop)));
  return `rgb(${channels.join(',')})`;
}
