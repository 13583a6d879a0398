import { exportColumns, shownColumns } from '../contract/columns.ts';
import {
  INTERVAL_MEASURES,
  REACTION_COLUMNS,
  reactionRows,
  TRIAL_COLUMNS,
  trialRows,
} from '../contract/following-columns.ts';
import {
  explanation,
  noteList,
  runColumn,
  sheetByRun,
  subheading,
  type Page,
  type ReportPart,
  type Section,
} from './page.ts';
import { table } from './table.ts';

function section(page: Page): Section | null {
  const { t, following } = page;
  if (following.length === 0) return null;
  const c = shownColumns(TRIAL_COLUMNS, t);
  const reactions = reactionRows(following);
  const body = [
    explanation(
      t(
        'RP is the risk perceived from the lead car, by headway and closing; PRE3 takes closing on the car two ahead. Each run is measured whole, unless Settings and edits gives it an interval.',
        'RP は車間時間と接近から求めた先行車へのリスク感、PRE3 は先々行車への接近を加味した指標です。「設定と編集」に評価区間がない走行は、全体を対象とします。',
      ),
    ),
    table(trialRows(following), [runColumn(page), c.follower, ...INTERVAL_MEASURES.map((key) => c[key])], {
      footnotes: ({ warnings }) => warnings.map(t),
    }),
    noteList(following.flatMap(({ runId, obstacle }) => (obstacle ? `${page.runLabel(runId)}: ${t(obstacle)}` : []))),
    reactions.length > 0 && subheading(t('Reactions to the lead’s hard braking', '先行車の急制動への反応')),
    table(reactions, [runColumn(page), ...Object.values(shownColumns(REACTION_COLUMNS, t))]),
  ];
  return { id: 'following', title: t('Following', '追従'), body };
}

export const followingReport: ReportPart<'following' | 'reactions'> = {
  section,
  sheets: (page) => ({
    following: sheetByRun(page, trialRows(page.following), exportColumns(TRIAL_COLUMNS, page.t)),
    reactions: sheetByRun(page, reactionRows(page.following), exportColumns(REACTION_COLUMNS, page.t)),
  }),
};
