import type { BrakeEvent } from '../contract/brake-event.ts';
import { OUTCOMES, STOP_COLUMNS, VERDICTS } from '../contract/braking-columns.ts';
import { groupBy } from '../contract/group-by.ts';
import type { Verdict } from '../contract/judgment.ts';
import { summarise } from '../contract/summary.ts';
import { countVerdict, INCIDENTS, JUDGED_VERDICTS } from '../contract/verdict-counts.ts';
import { countContents } from './chosen-runs.ts';
import { looseEnds } from './loose-ends.ts';
import { markup, type Content } from './markup.ts';
import { incidentCounts, incidentsTable } from './outcomes.ts';
import { explanation, markSimulated, noteList, type Page, type Section } from './page.ts';
import { countColumn, table } from './table.ts';
import { UNSURE } from './verdicts.ts';

type Group = [name: string, events: BrakeEvent[]];

function sureThenUnsure({ t }: Page, events: BrakeEvent[], verdict: Verdict): Content {
  const { sure, unsure } = countVerdict(events, verdict);
  return [sure, unsure > 0 && markup`<br><small class="apart">+ ${unsure} ${t(UNSURE)}</small>`];
}

function alarm(page: Page): Content {
  const counted = page.review.events.filter(({ excluded }) => !excluded);
  const counts = incidentCounts(page, counted);
  const worst = INCIDENTS.find((incident) => counted.some(({ outcome }) => outcome === incident));
  return worst && markup`<p class="alarm ${worst}">${counts[0].toUpperCase()}${counts.slice(1)}</p>`;
}

function verdictCounts(page: Page): Content {
  const { t, review } = page;
  if (review.events.length === 0) return null;
  const nameOf = ({ condition, simulated, source }: BrakeEvent): string => {
    const name = markSimulated(page, condition || t('No condition', '条件なし'), simulated);
    return source === 'assist' ? t(`${name}, by the assist`, `${name}・アシストの制動`) : name;
  };
  const groups = groupBy(review.events, nameOf).map((events): Group => [nameOf(events[0]), events]);
  const counted = ([, events]: Group): BrakeEvent[] => events.filter(({ excluded }) => !excluded);
  const count = (group: Group, wanted: (event: BrakeEvent) => boolean): number => counted(group).filter(wanted).length;
  return [
    explanation(
      t(
        'Brake timing against the judgment line, and how the stops ended. Unsure verdicts are counted apart from sure ones, and excluded stops in no other column. φ is the height above the line: positive is later. It is not a safety score. Its mean takes in unsure verdicts. Where the outcome is unknown, a contact is not ruled out.',
        '判定線に対するブレーキのタイミングと、その結果です。不確かな判定は確かな判定とは別に数え、除外したブレーキは他の列に含めません。φ は判定線からの高さで、正は遅いブレーキです。安全性の指標ではありません。平均には不確かな判定も含みます。結果が不明のブレーキは、接触がなかったとは限りません。',
      ),
    ),
    table<Group>(groups.length > 1 ? [...groups, [t('All', '合計'), review.events]] : groups, [
      { label: t('Condition', '条件'), value: ([name]) => name, free: true },
      ...JUDGED_VERDICTS.map((verdict) =>
        countColumn<Group>(t(VERDICTS[verdict]), (group) => sureThenUnsure(page, counted(group), verdict)),
      ),
      countColumn(t(VERDICTS['not-judged']), (group) => count(group, ({ verdict }) => verdict === 'not-judged')),
      countColumn(t('Excluded', '除外'), (group) => group[1].length - counted(group).length),
      {
        ...STOP_COLUMNS.phi,
        label: t('Mean φ', 'φ の平均'),
        value: (group) => summarise(counted(group).map(({ phi }) => phi)).mean,
      },
      ...INCIDENTS.map((incident) =>
        countColumn<Group>(t(OUTCOMES[incident]), (group) => {
          const total = count(group, ({ outcome }) => outcome === incident);
          return total > 0 ? markup`<b class="incident ${incident}">${total}</b>` : 0;
        }),
      ),
      countColumn(t('Outcome unknown', '結果 不明'), (group) => count(group, ({ outcome }) => outcome === 'unknown')),
    ]),
  ];
}

export function summarySection(page: Page): Section {
  const { t, review } = page;
  const { runs, stops, ratings, trailerRuns, logs, logsWithLosses } = countContents(page);
  const warned = review.runs.filter(({ warnings }) => warnings.length > 0).length;
  const counts: [string, number][] = [
    [t('Runs', '走行'), runs],
    [t('Stops', 'ブレーキ'), stops],
    [t('Rated trials', '評価した試行'), ratings],
    [t('Trailer runs', 'トレーラー走行'), trailerRuns],
  ];
  const notes = [
    warned > 0 &&
      t(
        `Runs with a warning about their braking: ${warned} of ${runs}. See Braking.`,
        `ブレーキに関する警告のある走行が ${runs} 件中 ${warned} 件あります。「ブレーキ」を参照してください。`,
      ),
    logsWithLosses > 0 &&
      t(
        `Logs with losses or warnings at import: ${logsWithLosses} of ${logs}. See Runs and sources.`,
        `取り込み時に欠損または警告のあったログが ${logs} 件中 ${logsWithLosses} 件あります。「走行と元データ」を参照してください。`,
      ),
  ];
  const body = [
    alarm(page),
    markup`<dl class="counts">${counts.map(([label, count]) => markup`<div><dt>${label}</dt><dd>${count}</dd></div>`)}</dl>`,
    verdictCounts(page),
    noteList([...looseEnds(page).map(page.t), ...notes.filter((note) => note !== false)]),
    incidentsTable(page),
  ];
  return { id: 'summary', title: t('Summary', '概要'), body };
}
