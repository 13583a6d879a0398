import { mean } from 'simple-statistics';
import type { BrakeEvent } from '../../contract/brake-event.ts';
import { verdictSchema } from '../../contract/judgment.ts';
import { countContents } from './chosen-runs.ts';
import { markup, type Content } from './markup.ts';
import { explanation, groupedBy, markSimulated, noteList, type Page, type Section } from './page.ts';
import { numberColumn, table } from './table.ts';
import { isInDoubt, VERDICTS } from './verdicts.ts';

type Group = [name: string, events: BrakeEvent[]];

function countWithDoubts(events: BrakeEvent[]): string {
  const doubted = events.filter(isInDoubt).length;
  return doubted > 0 ? `${events.length} (${doubted}?)` : `${events.length}`;
}

function verdictCounts(page: Page): Content {
  const { t, say, review } = page;
  if (review.events.length === 0) return null;
  const groups = groupedBy(review.events, ({ condition, simulated }) =>
    markSimulated(page, condition || t('No condition', '条件なし'), simulated),
  );
  const counted = ([, events]: Group): BrakeEvent[] => events.filter(({ excluded }) => !excluded);
  return [
    explanation(
      t(
        'Brake timing against the judgment line. A count with “?” is how many of those verdicts carry a caution. Excluded stops count in no other column. φ is the height above the line: positive is later.',
        '判定線に対するブレーキのタイミングです。「?」付きの数は、そのうち注意事項のある判定の件数です。除外したブレーキは他の列に含めません。φ は判定線からの高さで、正は遅いブレーキです。',
      ),
    ),
    table<Group>(groups.length > 1 ? [...groups, [t('All', '合計'), review.events]] : groups, [
      { title: t('Condition', '条件'), value: ([name]) => name, free: true },
      ...verdictSchema.options.map((verdict) =>
        numberColumn<Group>(say(VERDICTS[verdict]), '', 0, (group) =>
          countWithDoubts(counted(group).filter((event) => event.verdict === verdict)),
        ),
      ),
      numberColumn(t('Excluded', '除外'), '', 0, (group) => group[1].length - counted(group).length),
      {
        ...numberColumn<Group>(t('Mean φ', 'φ の平均'), 'dB', 2, (group) => {
          const phis = counted(group).flatMap(({ phi }) => phi ?? []);
          return phis.length > 0 ? mean(phis) : null;
        }),
        signed: true,
      },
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
    markup`<dl class="counts">${counts.map(([label, count]) => markup`<div><dt>${label}</dt><dd>${count}</dd></div>`)}</dl>`,
    verdictCounts(page),
    noteList(notes.filter((note) => note !== false)),
  ];
  return { id: 'summary', title: t('Summary', '概要'), body };
}
