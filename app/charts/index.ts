export { BarCounts } from './bar-counts.tsx';
export { Distribution } from './distribution.tsx';
export { DragHandle } from './drag-handle.tsx';
export { Plot } from './plot.tsx';
export type { StackedPanel } from './stack-panel.tsx';
export { StackedPlots } from './stacked-plots.tsx';
export type * from './types.ts';
