import { appendFileSync } from 'node:fs';
import { requireRun } from '../../analysis/roles/car-signals.ts';
import { alignBySpeed } from '../../analysis/viewer/align-by-speed.ts';
import { drawChannels } from '../../analysis/viewer/draw-channels.ts';
import { drawEstimates } from '../../analysis/viewer/draw-estimates.ts';
import { estimateRun } from '../../analysis/viewer/estimate-run.ts';
import { windowCsv } from '../../analysis/viewer/window-csv.ts';
import { fixed } from '../../contract/format-number.ts';
import { beyondExcel } from '../../contract/spreadsheet-text.ts';
import { viewerCalls } from '../../contract/viewer.ts';
import { serve } from '../handler.ts';
import { fileNameFor } from '../json-file.ts';

const NAME_LENGTH = 60;

export default serve({ calls: viewerCalls })({
  'viewer.draw': ({ columns, ...shown }, { project }) => drawChannels(project, shown, columns),
  'viewer.estimate': ({ runId }, { project }) => ({ obstacles: estimateRun(project, runId).obstacles }),

  'viewer.drawEstimates': ({ runId, roles, ...view }, { project }) =>
    drawEstimates(estimateRun(project, runId).roles, roles, view),

  async 'viewer.export'(shown, { project, files, call, warn }) {
    const runName = requireRun(project, shown.runId)
      .name.replace(/\.\w+$/, '')
      .slice(0, NAME_LENGTH);
    const path = files.scratchPath(`${fileNameFor(runName)} ${fixed(shown.from, 1)} to ${fixed(shown.to, 1)} s.csv`);
    const { rows } = await call('viewer.writeCsv', { ...shown, path });
    const file = files.grant(path);
    beyondExcel(file.name, rows).forEach(warn);
    return file;
  },

  'viewer.writeCsv'({ path, ...shown }, job) {
    let rows = 0;
    for (const lines of windowCsv(job, shown)) {
      appendFileSync(path, `${lines.join('\r\n')}\r\n`);
      rows += lines.length;
    }
    return { rows };
  },

  'viewer.matchSpeeds': ({ fixed, moving }, job) => alignBySpeed(job, fixed, moving),
});
