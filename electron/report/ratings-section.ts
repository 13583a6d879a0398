import { mean } from 'simple-statistics';
import { ratingCounts } from '../analysis/ratings/rating-counts.ts';
import { lastKnownSubject } from '../analysis/ratings/subjects.ts';
import { ratingResults } from '../analysis/ratings/rating-results.ts';
import type { BrakeEvent } from '../contract/brake-event.ts';
import { STOP_CERTAINTY, STOP_COLUMNS } from '../contract/braking-columns.ts';
import { exportColumns, shownColumns, through, type Column } from '../contract/columns.ts';
import { formatNumber } from '../contract/format-number.ts';
import { ANSWER_PREFIX } from '../contract/rating-columns.ts';
import type { Correlation, Proposal, QuestionCounts, RatingRow } from '../contract/rating-results.ts';
import { basisOf, PROPOSAL_COLUMNS, RATING_COLUMNS } from '../contract/ratings-columns.ts';
import { sheetOf, type Sheet } from '../contract/table-files.ts';
import { doubtsOf, isIncident } from '../contract/verdict-counts.ts';
import { countBars } from './count-bars.ts';
import { linkState } from './loose-ends.ts';
import { markup, type Content } from './markup.ts';
import { outcomeMark } from './outcomes.ts';
import { explanation, markSimulated, subheading, type Page, type Section } from './page.ts';
import { ratingColumns } from './rating-table.ts';
import { countColumn, table } from './table.ts';
import { biteLine, otherWarnings, verdictMark } from './verdicts.ts';

/** Beyond this many groups of Δc and condition, a question's counts are a table. */
const MOST_GROUPS_DRAWN = 8;

const stopColumns = <Key extends string>(columns: Record<Key, Column<BrakeEvent>>) =>
  through(columns, ({ event }: RatingRow) => event);

type Group = QuestionCounts['groups'][number];

function questionCounts({ t }: Page, counts: QuestionCounts, phi: Correlation | undefined): Content {
  const { title, question, groups } = counts;
  const options = counts.options.map(t);
  const nameOf = ({ deltaC, condition }: Group): string =>
    [deltaC !== null && `Δc ${formatNumber(deltaC, undefined, { signed: true })} dB`, condition]
      .filter(Boolean)
      .join(' · ') || t('No condition', '条件なし');
  const ends = question.type === 'scale' && t(question.low) && `1: ${t(question.low)} · 10: ${t(question.high)}`;
  const rho = formatNumber(phi?.rho, 2, { signed: true });
  const shown =
    options.length > 0 && groups.length <= MOST_GROUPS_DRAWN
      ? countBars(
          options,
          groups.map((group) => ({ name: `${nameOf(group)} (n = ${group.ranks.length})`, counts: group.counts })),
        )
      : table(groups, [
          { label: t('Group', 'グループ'), value: nameOf, free: true },
          countColumn('n', ({ ranks }) => ranks.length),
          question.type === 'number'
            ? { label: t('Mean', '平均'), unit: question.unit, digits: 2, value: ({ ranks }) => mean(ranks) }
            : {
                label: t('Answers', '回答数'),
                value: (group) =>
                  group.counts.flatMap((count, i) => (count ? `${options[i]}: ${count}` : [])).join(' · '),
                free: true,
              },
        ]);
  return [
    subheading(t(title)),
    ends && explanation(ends),
    typeof phi?.rho === 'number' &&
      explanation(
        t(
          `Rank correlation of the answers, in the order listed, with the measured φ: ρ = ${rho} (${phi.n} trials, ${phi.subjects} subjects).`,
          `回答（記載順）とログから求めた φ との順位相関: ρ = ${rho}（${phi.n} 試行、被験者 ${phi.subjects} 名）。`,
        ),
      ),
    shown,
  ];
}

function trialsTable(page: Page): Content {
  const { t, ratings } = page;
  const c = shownColumns({ ...stopColumns(STOP_COLUMNS), ...RATING_COLUMNS }, t);
  const stopOf = ({ event, link }: RatingRow): Content => {
    if (!link) return t('Not linked', '未リンク');
    const { runId, time } = event ?? link;
    const number = page.runNumber(runId);
    const run = number === null ? t('Removed run', '削除された走行') : t(`Run ${number}`, `走行 ${number}`);
    const place = `${run}, ${formatNumber(time, 2)} s`;
    if (!event) return markup`<b class="loose">${t('Needs a link', '再リンクが必要')}</b><br>${place}`;
    const byAssist = event.source === 'assist' && t(', assist', '・アシスト');
    return markup`${verdictMark(page, event)} ${isIncident(event.outcome) && outcomeMark(page, event)}${biteLine(page, event)}<br>${place}${byAssist}`;
  };
  const answersOf = ({ answers, comment }: RatingRow): Content => [
    answers.map(({ question, label }) => markup`<div><small>${t(question)}:</small> ${t(label)}</div>`),
    comment && markup`<div><small>${t('Comment:', 'コメント:')}</small> ${comment}</div>`,
  ];
  return table(
    ratings,
    [
      c.trial,
      { ...c.deltaC, digits: 1 },
      { ...c.condition, free: true },
      { label: t('Answers', '回答'), value: answersOf, free: true },
      { label: t('Stop', 'ブレーキ'), value: stopOf },
      c.phi,
    ],
    {
      group: ({ subjectCode, subjectName, simulated }) =>
        markSimulated(page, `${subjectCode} ${subjectName}`.trim(), simulated),
      notes: ({ event }) => (event ? [...doubtsOf(event), ...otherWarnings(page.review, event)].map(t) : []),
    },
  );
}

function proposalsTable({ t }: Page, proposals: Proposal[]): Content {
  const { basis, ...c } = shownColumns(PROPOSAL_COLUMNS, t);
  return [
    subheading(t('Proposed Δc for each subject', '被験者ごとの推奨 Δc')),
    explanation(
      t(
        'Δc is how far above the judgment line the assist starts. It is proposed from φ of the subject’s own stops and from their timing answers.',
        'Δc はアシストが作動を始める判定線からの高さです。本人のブレーキの φ とタイミングの回答から求めています。',
      ),
    ),
    table(proposals, Object.values({ ...c, subjectCode: { ...c.subjectCode, free: true } }), {
      footnotes: (row) => basisOf(row).map(t),
    }),
  ];
}

function section(page: Page): Section | null {
  const { t, job, hide, ratings, review, isWholeProject } = page;
  if (ratings.length === 0) return null;
  const { questions, proposals } = hide(ratingResults(job.project, review.events));
  // A proposal rests on all of a subject's stops and trials, so a report of some runs has none.
  const proposed = isWholeProject && proposals.some(({ deltaC }) => deltaC !== null);
  const body = [
    !isWholeProject &&
      explanation(
        t(
          'These are the trials linked to a stop of the chosen runs, and their subjects’ unlinked trials.',
          '選択した走行のブレーキにリンクされた試行と、その被験者の未リンクの試行を示します。',
        ),
      ),
    hide(ratingCounts(job.project, ratings))
      .filter(({ groups }) => groups.length > 0)
      .map((counts) => questionCounts(page, counts, questions.find(({ key }) => key === counts.key)?.phi)),
    proposed && proposalsTable(page, proposals),
    subheading(t('Trials', '試行一覧')),
    trialsTable(page),
  ];
  return { id: 'ratings', title: t('Ratings', '主観評価'), body };
}

function sheets({
  t,
  job,
  ratings,
  review,
  hide,
  withNames,
  isWholeProject,
}: Page): Record<'ratings' | 'proposals', Sheet> {
  const keys = new Set(ratings.flatMap(({ answers }) => answers.map(({ key }) => key)));
  const answers = [...keys].map((key): [string, string] => [ANSWER_PREFIX + key, key]);
  const { first, last } = ratingColumns(job.project, ratings, { withNames, hide, answers });
  const { verdict, excluded, phi, peakDeceleration, source } = STOP_COLUMNS;
  const trials = sheetOf(ratings, {
    ...first,
    'time [s]': (row) => (row.event ?? row.link)?.time,
    ...exportColumns(stopColumns({ verdict, excluded, phi, peakDeceleration }), t),
    cautions: ({ event }) => event && doubtsOf(event).map(t).join(' '),
    run_warnings: ({ event }) => event && otherWarnings(review, event).map(t).join(' '),
    ...exportColumns(stopColumns({ ...STOP_CERTAINTY, source }), t),
    link: linkState,
    ...last,
  });
  const proposals = isWholeProject ? hide(ratingResults(job.project, review.events).proposals) : [];
  const simulated = ({ subjectId }: Proposal): boolean => lastKnownSubject(job.project, subjectId).simulated;
  return { ratings: trials, proposals: sheetOf(proposals, { ...exportColumns(PROPOSAL_COLUMNS, t), simulated }) };
}

export const ratingsReport = { section, sheets };
