import { reviewBraking } from '../../analysis/braking/review.ts';
import { onsetEditRecord, refOf } from '../../contract/brake-event.ts';
import { followingIntervalRecord } from '../../contract/following.ts';
import { seededRandom, type Random } from '../../models/numerics/seeded-random.ts';
import { evenTimes } from '../../models/numerics/series.ts';
import { derivedId } from '../../store/ids.ts';
import type { SampleBuilder, SimulatedCar } from './sample-builder.ts';

const SUBJECTS = 6;
const STEP = 0.1;
const TIMES = evenTimes(0, 82, STEP);
/** The middle car brakes to a stop at this time, in s, at this rate, in m/s². */
const EMERGENCY = { time: 75, deceleration: 6 };

/** With the display, the simulated driver also answers the first car's speed, and reacts sooner. */
const CONDITIONS = [
  { condition: 'Following, no display', foresight: 0, reaction: 1.15 },
  { condition: 'Following, PRE3 display', foresight: 0.3, reaction: 0.85 },
];

/** Towards a gap of 2 m plus 2 s, and the speed of the car ahead. In m/s². */
const follow = (speed: number, gap: number, aheadSpeed: number): number =>
  0.08 * (gap - 2 - 2 * speed) + 0.4 * (aheadSpeed - speed);

function simulateTrial(foresight: number, reaction: number, random: Random): SimulatedCar {
  const [v1, v2, v3, d12, d23, pedal] = Array.from({ length: 6 }, () => new Float64Array(TIMES.length));
  [v1[0], v2[0], v3[0], d12[0], d23[0]] = [12.5, 12.5, 12.5, 27, 27];
  const lag = Math.round(reaction / STEP);
  const eagerness = random.normal(1.25, 0.1);
  let stopping = 0;
  for (let i = 1; i < TIMES.length; i++) {
    const [now, seen] = [i - 1, Math.max(0, i - 1 - lag)];
    const time = TIMES[now] + STEP / 2;
    // The first car swings between 10 and 15 m/s at 1 m/s², with 5 s at either end.
    v1[i] = v1[now] + STEP * [1, 0, -1, 0][Math.floor((time + 2.5) / 5) % 4];
    v2[i] = Math.max(
      0,
      v2[now] + STEP * (time > EMERGENCY.time ? -EMERGENCY.deceleration : follow(v2[now], d12[now], v1[now])),
    );
    pedal[now] = pedal[i] = Number(time > EMERGENCY.time + lag * STEP);
    if (pedal[now] && !stopping)
      stopping = v3[now] ** 2 / (2 * (d23[now] + v2[now] ** 2 / (2 * EMERGENCY.deceleration) - 5));
    const cruising =
      (foresight > 0 ? 0.55 : eagerness) * follow(v3[seen], d23[seen], v2[seen]) +
      foresight * 0.4 * (v1[seen] - v3[seen]);
    v3[i] = Math.max(0, v3[now] + STEP * (stopping > 0 ? -stopping : cruising + random.normal(0, 0.15)));
    d12[i] = d12[now] + (STEP * (v1[i] + v1[now] - v2[i] - v2[now])) / 2;
    d23[i] = d23[now] + (STEP * (v2[i] + v2[now] - v3[i] - v3[now])) / 2;
  }
  return { own_speed: v3, lead_speed: v2, gap: d23, second_lead_speed: v1, lead_gap: d12, brake_pedal: pedal };
}

/** The paper's experiment: three cars in a swinging flow, until the middle one brakes hard. */
export function addFollowingSample(sample: SampleBuilder): void {
  const { records } = sample.project;
  const random = seededRandom(4);
  const runIds = sample.subjects.slice(0, SUBJECTS).flatMap((subject) =>
    CONDITIONS.map(({ condition, foresight, reaction }) => {
      const car = simulateTrial(foresight, random.normal(reaction, 0.12), random);
      const id = sample.addTrial(subject, condition, { times: TIMES, car });
      records.put(followingIntervalRecord, id, { from: 10, to: 70 });
      return id;
    }),
  );
  // An emergency stop is not a driver's own timing, and must stay out of fitted lines and proposed offsets.
  for (const event of reviewBraking(sample.job, runIds).events) {
    records.put(onsetEditRecord, derivedId('onset-edit', event.id), {
      at: refOf(event),
      added: false,
      movedTo: null,
      excluded: true,
    });
  }
}
