import path from 'node:path';

export const debriefBin = path.join(import.meta.dirname, '../../dist/cli/debrief.cjs');
