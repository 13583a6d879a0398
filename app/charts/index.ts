export { HALO } from './axis-style.ts';
export { BarCounts } from './bar-counts.tsx';
export { Distribution } from './distribution.tsx';
export { DragHandle } from './drag-handle.tsx';
export { gapPanel, inKmh, lineOf, markersOf, SECOND_LINE, speedPanel } from './motion-panels.ts';
export { Plot } from './plot.tsx';
export type { StackedPanel } from './stack-panel.tsx';
export { StackedPlots, type StackedPlotsProps } from './stacked-plots.tsx';
export type * from './types.ts';
