// Scores the events of `debrief review --json` against what is known of the shared rough and 100-Car drives.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { mean, median } from 'simple-statistics';
import { sharedJson, sharedPath } from './shared-data.ts';

export const ROUGH_LOGS = sharedPath('reference/rough/logs');
export const HUNDRED_CAR_LOGS = sharedPath('drives/100-car/logs');

/** An event this near the true onset, in s, is that stop. */
const SAME_STOP = 2;

const nearest = (events, time, reach) =>
  events
    .filter((event) => Math.abs(event.time - time) <= reach)
    .sort((a, b) => Math.abs(a.time - time) - Math.abs(b.time - time))[0];

/** Each list names its logs, so that a failing test says which. */
export function scoreRough(events) {
  const score = { stops: [], rightAndSure: [], wrongAndSure: [], unsure: [], missed: [], invented: [], inside: [] };
  for (const [log, { stop }] of Object.entries(sharedJson('reference/rough/truth.json'))) {
    const found = events.filter((event) => event.log === log);
    const event = stop && nearest(found, stop.time, SAME_STOP);
    score.invented.push(...found.filter((other) => other !== event).map(() => log));
    if (!stop) continue;
    score.stops.push(log);
    if (!event) score.missed.push(log);
    else if (!event.sure) score.unsure.push(log);
    else score[event.verdict === stop.verdict ? 'rightAndSure' : 'wrongAndSure'].push(log);
    if (event && event.phi !== null && event.phiLow <= stop.phi && stop.phi <= event.phiHigh) score.inside.push(log);
  }
  return score;
}

export const hundredCarRows = (log) =>
  gunzipSync(readFileSync(`${HUNDRED_CAR_LOGS}/${log}`))
    .toString()
    .trim()
    .split('\n')
    .map((line) => line.trim().split(','));

/** Whether the file's own accelerometer, less its median, averages below −0.5 m/s² over some second of the stop. */
function isFelt({ log, time, endTime }) {
  const rows = hundredCarRows(log);
  const samples = rows
    .map((row) => ({ time: row[2] - rows[0][2], value: 9.80665 * row[9] }))
    .filter(({ value }) => Number.isFinite(value));
  const offset = median(samples.map(({ value }) => value));
  const during = samples.filter((sample) => sample.time >= time && sample.time <= endTime).map(({ value }) => value);
  return during.some((_, i) => i + 10 <= during.length && mean(during.slice(i, i + 10)) - offset < -0.5);
}

export function scoreHundredCar(events) {
  const presses = Object.entries(sharedJson('drives/100-car/expected.json')).flatMap(([log, expected]) => {
    const found = events.filter((event) => event.log === log);
    return expected.presses.map((press) => ({ ...press, log, event: nearest(found, press.time, 0.3) }));
  });
  const judged = presses.filter(({ event }) => event && event.verdict !== 'not-judged');
  const steady = presses.filter(({ steadyLead }) => steadyLead);
  const unpedalled = events.filter(({ source }) => source === 'deceleration');
  return {
    ...{ presses, judged, steady, unpedalled },
    unlisted: presses.filter(({ event }) => !event),
    sure: judged.filter(({ event }) => event.sure),
    agreeing: steady.filter(({ gap, event }) => event?.gap && Math.abs(event.gap - gap) <= Math.max(1, 0.05 * gap)),
    unfelt: unpedalled.filter((event) => !isFelt(event)),
  };
}

/** The judged presses whose stop is found, and judged, in the same logs without their pedal. */
export function pairedWithHidden(events, hidden) {
  const isJudged = ({ verdict }) => verdict !== 'not-judged';
  return hidden.filter(isJudged).flatMap((blind) => {
    const presses = events.filter((event) => event.log === blind.log && event.source === 'pedal' && isJudged(event));
    const press = nearest(presses, blind.time, SAME_STOP);
    return press ? { press, blind } : [];
  });
}
