const SERIES_COUNT = 8;

/** The colour of the nth series, from 0. The hues stay apart under the common kinds of colour blindness. */
export function seriesColor(index: number): string {
  return `var(--series-${(index % SERIES_COUNT) + 1})`;
}

/** Each is dark enough, or in the dark theme light enough, to be used for text. */
export const COLORS = {
  ink: 'var(--ink)',
  muted: 'var(--muted)',
  grid: 'var(--rule)',
  surface: 'var(--surface)',
  accent: 'var(--accent)',
  good: 'var(--good)',
  warning: 'var(--warning)',
  danger: 'var(--danger)',
} as const;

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
