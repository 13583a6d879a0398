import type { BrakeEvent } from '../contract/brake-event.ts';
import { STOP_CERTAINTY, STOP_COLUMNS, STOP_MEASURES } from '../contract/braking-columns.ts';
import { judgmentPlane } from '../contract/braking-figures.ts';
import { exportColumns, shownColumns } from '../contract/columns.ts';
import { followsACar } from '../contract/follows-a-car.ts';
import { formatNumber } from '../contract/format-number.ts';
import type { Sheet } from '../contract/table-files.ts';
import { doubtsOf, hasSeveralCars } from '../contract/verdict-counts.ts';
import { markup, type Content } from './markup.ts';
import { incidentLine, outcomeMark } from './outcomes.ts';
import { explanation, noteList, sheetByRun, subheading, type Page, type Section } from './page.ts';
import { plot } from './plot.ts';
import { countColumn, table } from './table.ts';
import { biteLine, otherWarnings, phiInterval, verdictMark } from './verdicts.ts';

const isExtrapolated = ({ extrapolated, phi }: BrakeEvent): boolean => extrapolated === true && phi !== null;

function stopsTable(page: Page): Content {
  const { t, review } = page;
  const c = shownColumns(STOP_COLUMNS, t);
  return table(
    review.events,
    [
      countColumn(c.runName.label, ({ runId }) => page.runNumber(runId)),
      hasSeveralCars(review.events) && c.follower,
      c.time,
      { ...c.verdict, value: (event) => [verdictMark(page, event), biteLine(page, event)] },
      { ...c.outcome, value: (event) => [outcomeMark(page, event), incidentLine(page, event)] },
      c.phi,
      { ...c.phi, label: t('95 %', '95 % 区間'), value: (event) => phiInterval(page, event) },
      ...[c.margin, c.gap, c.ownSpeed, c.leadSpeed, c.peakDeceleration, c.minTtc],
      {
        ...c.source,
        value: (event) =>
          event.source === 'assist' ? markup`<b class="assist">◆ ${c.source.value(event)}</b>` : c.source.value(event),
      },
      review.events.some(isExtrapolated) && {
        label: '',
        value: (event) => isExtrapolated(event) && markup`<small>†</small>`,
      },
    ],
    {
      group: ({ runId }) => page.runLabel(runId),
      groupNotes: (event) => otherWarnings(review, event).map(t),
      notes: (event) => doubtsOf(event).map(t),
      faded: ({ excluded }) => excluded,
    },
  );
}

/** Why each run that has no stop has none. */
function runsWithoutStops(page: Page): string[] {
  const { t, review, runs } = page;
  const withStops = new Set(review.events.map(({ runId }) => runId));
  const following = new Set(runs.filter(({ mapping }) => followsACar(mapping)).map(({ id }) => id));
  const without = review.runs.filter(({ id }) => !withStops.has(id));
  const leadless = without.filter(({ id }) => !following.has(id)).length;
  const notes = without
    .filter(({ id }) => following.has(id))
    .map(({ id, obstacle, warnings }) => `${page.runLabel(id)}: ${[obstacle ?? [], warnings].flat().map(t).join(' ')}`);
  const leadlessNote = t(
    `Runs with no gap to a lead car mapped, and so no verdicts: ${leadless}.`,
    `車間距離が割り当てられていない ${leadless} 件の走行には判定がありません。`,
  );
  return leadless > 0 ? [...notes, leadlessNote] : notes;
}

/** The plane, and under it the same onsets by their height above the line, where the band and the bars can be read. */
function planes({ t, review }: Page): Content {
  if (review.events.every(({ phi }) => phi === null)) return null;
  const [plane, level] = [false, true].map((levelled) => judgmentPlane(t, review, { logGap: true, levelled }));
  const title = t('The same onsets by φ, with their 95 % intervals', '同じ開始点の φ と 95 % 区間');
  const unnamed = level.series.map((series) => ({ ...series, legend: false }));
  return [explanation(plane.description ?? ''), plot(plane, 360), plot({ ...level, title, series: unnamed }, 360)];
}

function section(page: Page): Section | null {
  const { t, review, runs } = page;
  if (runs.length === 0) return null;
  const { line, lineName, band } = review.settings;
  const coefficients = (['a', 'b', 'c'] as const).map((name) => `${name}\u00a0=\u00a0${formatNumber(line[name])}`);
  const judge = `${lineName ?? t('the published expert line', '公表された熟練者の判定線')} (${coefficients.join(', ')})`;
  const body = [
    review.events.length > 0 && [
      explanation(
        t(
          `KdB_c is how fast the lead car looms, with its speed counted in. Stops are judged by ${judge}, where φ = KdB_c − b·log₁₀D − c. Above +${band} dB is late, and below −${band} dB is early. φ tells when braking began. It is not a safety score: a stop can begin early and end in contact.`,
          `KdB_c は先行車の速度を加味した接近の知覚量です。判定には${judge}を用い、φ = KdB_c − b·log₁₀D − c が +${band} dB を超えれば「遅い」、−${band} dB を下回れば「早い」とします。φ はブレーキ開始のタイミングを表し、安全性の指標ではありません。早いブレーキでも接触に至ることがあります。`,
        ),
      ),
      planes(page),
      subheading(t('Verdicts', '判定一覧')),
      explanation(
        t(
          'Margin is the gap less the line’s gap at the same speeds: negative is closer. Peak is the peak deceleration, and TTC the time to collision if neither car changed speed. “Not closing” means that the line does not apply. A hollow sign marks an unsure verdict, with the reason under it. The bite is where the car starts to slow for a press, and is shown where the verdict there differs. Under a close call stands its least gap, and under a contact its closing speed. The outcome is unknown where there was no lead, or it was lost while closing.',
          '余裕は、車間距離と同じ速度での判定線の距離との差で、負は線より近い位置です。TTC は両車が速度を保った場合の衝突までの時間です。「接近なし」には判定線を適用しません。白抜きの記号は不確かな判定で、理由をその下に示します。効き始めはペダルを踏んでから減速が始まる時点で、判定が変わる場合に示します。ニアミスの下には最小車間距離を、接触の下には衝突速度を示します。先行車がない場合や接近中に見失った場合、結果は「不明」です。',
        ),
      ),
      review.events.some(isExtrapolated) &&
        explanation(
          t(
            '† The line is extrapolated: it was fitted on other speeds. That does not make a verdict unsure.',
            '† 判定線を求めた速度域の外にあります（外挿）。これによって判定が不確かになることはありません。',
          ),
        ),
      markup`<div class="stops">${stopsTable(page)}</div>`,
    ],
    noteList(runsWithoutStops(page)),
  ];
  return { id: 'braking', title: t('Braking', 'ブレーキ'), body };
}

function sheets(page: Page): Record<'events', Sheet> {
  const { t, review } = page;
  const { line, band } = review.settings;
  const events = sheetByRun(page, review.events, {
    ...exportColumns(STOP_MEASURES, t),
    run_warnings: (event) => otherWarnings(review, event).map(t).join(' '),
    ...{ line_a: () => line.a, line_b: () => line.b, line_c: () => line.c, 'band [dB]': () => band },
    ...exportColumns(STOP_CERTAINTY, t),
  });
  return { events };
}

export const brakingReport = { section, sheets };
