export { NeedsData } from './needs-data.tsx';
export { useProjectGuard, useShell } from './shell-context.ts';
