import { mean } from 'simple-statistics';
import type { BrakeEvent } from '../../contract/brake-event.ts';
import type { Verdict } from '../../contract/judgment.ts';
import { countVerdict, JUDGED_VERDICTS } from '../../contract/verdict-counts.ts';
import { countContents } from './chosen-runs.ts';
import { looseEnds } from './loose-ends.ts';
import { markup, type Content } from './markup.ts';
import { incidentCounts, INCIDENTS, incidentsTable, OUTCOMES } from './outcomes.ts';
import { explanation, groupedBy, markSimulated, noteList, type Page, type Section } from './page.ts';
import { numberColumn, table } from './table.ts';
import { UNSURE, VERDICTS } from './verdicts.ts';

type Group = [name: string, events: BrakeEvent[]];

function sureThenUnsure({ say }: Page, events: BrakeEvent[], verdict: Verdict): Content {
  const { sure, unsure } = countVerdict(events, verdict);
  return [sure, unsure > 0 && markup`<br><small class="apart">+ ${unsure} ${say(UNSURE)}</small>`];
}

function alarm(page: Page): Content {
  const counted = page.review.events.filter(({ excluded }) => !excluded);
  const counts = incidentCounts(page, counted);
  const worst = INCIDENTS.find((incident) => counted.some(({ outcome }) => outcome === incident));
  return worst && markup`<p class="alarm ${worst}">${counts[0].toUpperCase()}${counts.slice(1)}</p>`;
}

function verdictCounts(page: Page): Content {
  const { t, say, review } = page;
  if (review.events.length === 0) return null;
  const groups = groupedBy(review.events, ({ condition, simulated, source }) => {
    const name = markSimulated(page, condition || t('No condition', '条件なし'), simulated);
    return source === 'assist' ? t(`${name}, by the assist`, `${name}・アシストの制動`) : name;
  });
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
      { title: t('Condition', '条件'), value: ([name]) => name, free: true },
      ...JUDGED_VERDICTS.map((verdict) =>
        numberColumn<Group>(say(VERDICTS[verdict]), '', 0, (group) => sureThenUnsure(page, counted(group), verdict)),
      ),
      numberColumn(say(VERDICTS['not-judged']), '', 0, (group) =>
        count(group, ({ verdict }) => verdict === 'not-judged'),
      ),
      numberColumn(t('Excluded', '除外'), '', 0, (group) => group[1].length - counted(group).length),
      {
        ...numberColumn<Group>(t('Mean φ', 'φ の平均'), 'dB', 2, (group) => {
          const phis = counted(group).flatMap(({ phi }) => phi ?? []);
          return phis.length > 0 ? mean(phis) : null;
        }),
        signed: true,
      },
      ...INCIDENTS.map((incident) =>
        numberColumn<Group>(say(OUTCOMES[incident]), '', 0, (group) => {
          const total = count(group, ({ outcome }) => outcome === incident);
          return total > 0 ? markup`<b class="incident ${incident}">${total}</b>` : 0;
        }),
      ),
      numberColumn(t('Outcome unknown', '結果 不明'), '', 0, (group) =>
        count(group, ({ outcome }) => outcome === 'unknown'),
      ),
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
    noteList([...looseEnds(page).map(page.say), ...notes.filter((note) => note !== false)]),
    incidentsTable(page),
  ];
  return { id: 'summary', title: t('Summary', '概要'), body };
}
