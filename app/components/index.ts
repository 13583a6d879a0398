import './components.css';

export { DataTable } from './data-table.tsx';
export { EmptyState } from './empty-state.tsx';
export { IconButton } from './icon-button.tsx';
export { NumberField } from './number-field.tsx';
export { Panel } from './panel.tsx';
export { Playback } from './playback.tsx';
export { Screen } from './screen.tsx';
export { SettingsPopover } from './settings-popover.tsx';
export { SimulatedBadge } from './simulated-badge.tsx';
export { SliderField } from './slider-field.tsx';
export { Stat, StatRow } from './stat.tsx';
export type { Column } from './table-model.ts';
export { usePlayback } from './use-playback.ts';
export { useShortcuts } from './use-shortcuts.ts';
export { useVerdictLabel, VERDICT_STYLES, VerdictBadge } from './verdict.tsx';
export { Warnings } from './warnings.tsx';
