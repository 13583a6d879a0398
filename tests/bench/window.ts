import { mkdirSync, writeFileSync } from 'node:fs';
import { median } from 'simple-statistics';
import { seededRandom } from '../../electron/models/numerics/seeded-random.ts';
import { launchDesktop } from '../e2e/harness/desktop.ts';
import { hasDisplay, usableElectron } from '../../build/machine.ts';
import { simulatedDrive } from '../support/simulated-drive.ts';
import { inFolder, inSeconds, REPEATS, timeDebrief } from './measure.ts';
import { writeLines } from './simulated-logs.ts';

const RUNS = 500;
const SAMPLES = 10_000_000;
const SPIKE = { row: 6_543_210, value: 999 };

async function inWindow(project, work) {
  if (!hasDisplay || 'problem' in usableElectron())
    throw new Error('This case needs Electron and a display (xvfb-run will do)');
  const dataFolder = inFolder('window-data');
  const app = await launchDesktop({ dataFolder, project, locale: 'en-US', colorScheme: 'light', switches: [] });
  try {
    await app.page.getByRole('main').waitFor();
    return await work(app);
  } finally {
    await app.close();
  }
}

/** From the choice in the file dialog until the table of stops has them all. */
async function timeOpening({ page, chooseFiles }, project) {
  await page.getByRole('button', { name: /^Project/ }).click();
  await page.getByRole('menuitem', { name: 'Open project' }).waitFor();
  let start;
  await chooseFiles([project], async () => {
    await page.getByRole('menuitem', { name: 'Open project' }).click({ trial: true });
    start = performance.now();
    await page.getByRole('menuitem', { name: 'Open project' }).click();
  });
  await page.waitForFunction((rows) => document.querySelector(`[role=grid][aria-rowcount="${rows}"]`), RUNS + 1, {
    timeout: 120_000,
  });
  return (performance.now() - start) / 1000;
}

/** Each is a request from the page, through the main process to the model process and back. */
function timeZooms(windows) {
  const call = async (name, input) => {
    const start = performance.now();
    const reply = await window.debriefBridge.request(crypto.randomUUID(), name, input);
    return { ms: performance.now() - start, value: reply.value };
  };
  return call('runs.list', {}).then(async ({ value: [run] }) => {
    const timed = [];
    for (const { from, to } of windows) {
      const channels = [{ log: run.logs[0].hash, name: 'signal' }];
      const { ms, value } = await call('viewer.draw', { runId: run.id, channels, from, to, columns: 1200 });
      timed.push({ ms, highest: Math.max(...value[0].values) });
    }
    return timed;
  });
}

export const windowCases = {
  async zoom() {
    const lineAt = (row) =>
      `${(row / 1000).toFixed(3)},${row === SPIKE.row ? SPIKE.value : Math.sin(row / 7000).toFixed(4)}`;
    const project = inFolder('long.debrief');
    timeDebrief('import', project, writeLines('long.csv', ['time [s],signal [V]'], lineAt, { count: SAMPLES }));
    const random = seededRandom(1);
    const [whole, spikeTime] = [SAMPLES / 1000, SPIKE.row / 1000];
    const zooms = Array.from({ length: 200 }, (_, step) => {
      const span = whole * 10 ** (-step / 40);
      const from = Math.max(0, spikeTime - span * (0.1 + 0.8 * random.uniform()));
      return { from, to: from + span };
    });
    const [first, ...timed] = await inWindow(project, async ({ page }) => {
      await page.getByText('No braking was found').first().waitFor();
      return page.evaluate(timeZooms, [{ from: 0, to: whole }, ...zooms]);
    });
    const times = timed.map(({ ms }) => ms);
    const slowest = Math.max(...times);
    const spikeKept = timed.every(({ highest }) => highest === SPIKE.value);
    return {
      what: 'Zoom on 10 million samples, 200 ranges',
      figure: `slowest ${slowest.toFixed(0)} ms, median ${median(times).toFixed(0)} ms, spike ${spikeKept ? 'kept' : 'lost'}; the first drawing takes ${inSeconds(first.ms / 1000)}`,
      target: '50 ms',
      met: slowest <= 50 && spikeKept,
    };
  },

  async open() {
    const [day, project] = [inFolder('day'), inFolder('runs.debrief')];
    mkdirSync(day);
    for (let run = 0; run < RUNS; run++)
      writeFileSync(`${day}/run ${run}.csv`, simulatedDrive({ onsetGap: 35 + run / 10 }));
    timeDebrief('import', project, day);
    const small = inFolder('small.debrief');
    timeDebrief('import', small, `${day}/run 0.csv`);
    const times = [];
    for (let time = 0; time <= REPEATS; time++) times.push(await inWindow(small, (app) => timeOpening(app, project)));
    const [first, ...later] = times;
    return {
      what: `Open a project of ${RUNS} runs, until every verdict shows`,
      figure: `${inSeconds(median(later))}; ${inSeconds(first)} the first time, when no run has been judged yet`,
      target: '2 s',
      met: median(later) <= 2,
    };
  },
};
