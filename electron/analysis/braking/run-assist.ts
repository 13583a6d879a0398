import type { AssistScenario } from '../../contract/assist-settings.ts';
import type { AssistRequest, AssistResult, AssistSummary } from '../../contract/braking-assist.ts';
import { listsOf, pick } from '../../contract/fields.ts';
import type { JudgmentLine } from '../../contract/judgment.ts';
import { when, type Wording } from '../../contract/wording.ts';
import { simulateAssist, type Assist, type AssistRun } from '../../models/braking/assist.ts';

/** Δc from −6 to +6 dB. */
const SWEEP = Array.from({ length: 25 }, (_, i) => -6 + i / 2);
const MOST_POINTS = 800;
/** Shown before the onset, in s. */
const LEAD_IN = 5;

function warningsOf({ outcome, saturated, samples }: AssistRun): Wording[] {
  return [
    ...when(samples[0].targetRelativeSpeed !== null, {
      en: 'The car is past the starting point from the first moment, so the assist begins at once, later than Δc asks.',
      ja: '最初の時点ですでに開始条件を過ぎているため、Δc の設定より遅い位置で直ちに支援が始まります。',
    }),
    ...when(saturated, {
      en: 'The assist asked for more braking than its limit allows.',
      ja: '支援の要求減速度が上限を超えました。',
    }),
    ...when(outcome === 'unfinished', {
      en: 'The simulation reached its time limit before the approach was over, so the last gap is not the final one.',
      ja: '接近が終わる前にシミュレーションの時間上限に達したため、最後の車間距離は最終値ではありません。',
    }),
  ];
}

const summarise = (offset: number, run: AssistRun): AssistSummary => ({
  offset,
  ...pick(run, 'outcome', 'onsetTime', 'onsetGap', 'finalGap', 'peakDeceleration', 'impactSpeed'),
});

/** `drive` makes one approach with the assist that it is given. */
export function runAssist(
  { offset, settings, sweep }: AssistRequest,
  line: JudgmentLine,
  drive: (assist: Assist) => AssistRun,
): AssistResult {
  const run = drive({ ...settings, line, offset });
  const shown = run.samples.filter(({ time }) => run.onsetTime === null || time >= run.onsetTime - LEAD_IN);
  const stride = Math.ceil(shown.length / MOST_POINTS);
  const samples = shown.filter((_, i) => i % stride === 0 || i === shown.length - 1);
  return {
    ...summarise(offset, run),
    settings,
    line,
    trace: listsOf(samples, 'time', 'gap', 'ownSpeed', 'leadSpeed', 'deceleration'),
    sweep: sweep ? SWEEP.map((other) => summarise(other, drive({ ...settings, line, offset: other }))) : [],
    warnings: warningsOf(run),
  };
}

export const runScenario = (request: AssistRequest, line: JudgmentLine, scenario: AssistScenario): AssistResult =>
  runAssist(request, line, (assist) => simulateAssist(scenario, assist));
