export { NeedsData } from './needs-data.tsx';
export { useShell } from './shell-context.ts';
