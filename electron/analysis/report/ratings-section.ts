import { mean } from 'simple-statistics';
import { formatNumber } from '../../contract/format-number.ts';
import type { Correlation, Proposal, QuestionCounts, RatingRow } from '../../contract/rating-results.ts';
import { ratingCounts } from '../ratings/rating-counts.ts';
import { ratingResults } from '../ratings/rating-results.ts';
import { countBars } from './count-bars.ts';
import { markup, type Content } from './markup.ts';
import { isIncident, outcomeMark } from './outcomes.ts';
import { explanation, markSimulated, subheading, type Page, type Section } from './page.ts';
import { numberColumn, table } from './table.ts';
import { biteLine, doubtsOf, otherWarnings, verdictMark } from './verdicts.ts';

/** Beyond this many groups of Δc and condition, a question's counts are a table. */
const MOST_GROUPS_DRAWN = 8;

type Group = QuestionCounts['groups'][number];

function questionCounts({ t, say }: Page, counts: QuestionCounts, phi: Correlation | undefined): Content {
  const { title, question, groups } = counts;
  const options = counts.options.map(say);
  const nameOf = ({ deltaC, condition }: Group): string =>
    [deltaC !== null && `Δc ${formatNumber(deltaC, undefined, { signed: true })} dB`, condition]
      .filter(Boolean)
      .join(' · ') || t('No condition', '条件なし');
  const ends = question.type === 'scale' && say(question.low) && `1: ${say(question.low)} · 10: ${say(question.high)}`;
  const rho = formatNumber(phi?.rho, 2, { signed: true });
  const shown =
    options.length > 0 && groups.length <= MOST_GROUPS_DRAWN
      ? countBars(
          options,
          groups.map((group) => ({ name: `${nameOf(group)} (n = ${group.ranks.length})`, counts: group.counts })),
        )
      : table(groups, [
          { title: t('Group', 'グループ'), value: nameOf, free: true },
          numberColumn('n', '', 0, ({ ranks }) => ranks.length),
          question.type === 'number'
            ? numberColumn(t('Mean', '平均'), question.unit, 2, ({ ranks }) => mean(ranks))
            : {
                title: t('Answers', '回答数'),
                value: (group) =>
                  group.counts.flatMap((count, i) => (count ? `${options[i]}: ${count}` : [])).join(' · '),
                free: true,
              },
        ]);
  return [
    subheading(say(title)),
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
  const { t, say, ratings } = page;
  const stopOf = ({ event, link }: RatingRow): Content => {
    if (!link) return t('Not linked', '未リンク');
    const { runId, time } = event ?? link;
    const number = page.runNumber(runId);
    const run = number === null ? t('Removed run', '削除された走行') : t(`Run ${number}`, `走行 ${number}`);
    const place = `${run}, ${formatNumber(time, 2)} s`;
    if (!event) return markup`<b class="loose">${t('Needs a link', '再リンクが必要')}</b><br>${place}`;
    const byAssist = event.source === 'assist' && t(', assist', '・アシスト');
    return markup`${verdictMark(page, event)} ${isIncident(event) && outcomeMark(page, event)}${biteLine(page, event)}<br>${place}${byAssist}`;
  };
  const answersOf = ({ answers, comment }: RatingRow): Content => [
    answers.map(({ question, label }) => markup`<div><small>${say(question)}:</small> ${say(label)}</div>`),
    comment && markup`<div><small>${t('Comment:', 'コメント:')}</small> ${comment}</div>`,
  ];
  return table(
    ratings,
    [
      numberColumn(t('Trial', '試行'), '', 0, ({ trial }) => trial),
      { title: 'Δc', unit: 'dB', digits: 1, signed: true, value: ({ deltaC }) => deltaC },
      { title: t('Condition', '条件'), value: ({ condition }) => condition, free: true },
      { title: t('Answers', '回答'), value: answersOf, free: true },
      { title: t('Stop', 'ブレーキ'), value: stopOf },
      { title: 'φ', unit: 'dB', digits: 2, signed: true, value: ({ event }) => event?.phi },
    ],
    {
      group: ({ subjectCode, subjectName, simulated }) =>
        markSimulated(page, `${subjectCode} ${subjectName}`.trim(), simulated),
      notes: ({ event }) => (event ? [...doubtsOf(event), ...otherWarnings(page.review, event)].map(say) : []),
    },
  );
}

function proposalsTable({ t, say }: Page, proposals: Proposal[]): Content {
  return [
    subheading(t('Proposed Δc for each subject', '被験者ごとの推奨 Δc')),
    explanation(
      t(
        'Δc is how far above the judgment line the assist starts. It is proposed from φ of the subject’s own stops and from their timing answers.',
        'Δc はアシストが作動を始める判定線からの高さです。本人のブレーキの φ とタイミングの回答から求めています。',
      ),
    ),
    table(
      proposals,
      [
        { title: t('Subject', '被験者'), value: ({ subjectCode }) => subjectCode, free: true },
        { title: 'Δc', unit: 'dB', digits: 1, signed: true, value: ({ deltaC }) => deltaC },
        numberColumn(t('Own stops', '本人の制動'), '', 0, ({ onsets }) => onsets.n),
        { title: t('Mean φ', 'φ の平均'), unit: 'dB', digits: 2, signed: true, value: ({ onsets }) => onsets.mean },
        numberColumn(t('SD of φ', 'φ の標準偏差'), 'dB', 2, ({ onsets }) => onsets.sd),
        numberColumn(t('Assist’s peak', 'アシスト最大減速'), 'm/s²', 2, ({ simulation }) =>
          simulation?.collided ? t('Collides', '衝突') : simulation?.peakDeceleration,
        ),
      ],
      { footnotes: ({ reason, cautions }) => [reason, ...cautions].map(say) },
    ),
  ];
}

export function ratingsSection(page: Page): Section | null {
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
