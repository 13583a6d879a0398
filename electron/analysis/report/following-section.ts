import type { Content } from './markup.ts';
import { explanation, noteList, subheading, type Page, type Section } from './page.ts';
import { numberColumn, table } from './table.ts';

function reactions(page: Page): Content {
  const { t, following } = page;
  const rows = following.flatMap(({ runId, followers }) =>
    followers.flatMap(({ follower, hardBraking }) => hardBraking.map((braking) => ({ runId, follower, ...braking }))),
  );
  if (rows.length === 0) return null;
  const bases = {
    pedal: t('Pedal', 'ペダル'),
    deceleration: t('Deceleration', '減速度'),
    'already-braking': t('Was braking', '制動中だった'),
    'no-braking': t('No braking', '制動なし'),
  };
  return [
    subheading(t('Reactions to the lead’s hard braking', '先行車の急制動への反応')),
    table(rows, [
      { title: t('Run', '走行'), value: ({ runId }) => page.runLabel(runId), free: true },
      numberColumn(t('Car', '車両'), '', 0, ({ follower }) => follower),
      numberColumn(t('Time', '時刻'), 's', 2, ({ time }) => time),
      numberColumn(t('Lead’s peak', '先行車減速'), 'm/s²', 1, ({ leadDeceleration }) => leadDeceleration),
      numberColumn(t('Reaction', '反応時間'), 's', 2, ({ reactionTime }) => reactionTime),
      { title: t('Seen by', '検出'), value: ({ reactionFrom, lack }) => bases[reactionFrom ?? lack ?? 'no-braking'] },
      numberColumn(t('Mean decel.', '平均減速度'), 'm/s²', 2, ({ meanDeceleration }) => meanDeceleration),
      numberColumn(t('Min TTC', '最小 TTC'), 's', 1, ({ minTtc }) => minTtc),
    ]),
  ];
}

export function followingSection(page: Page): Section | null {
  const { t, say, following } = page;
  if (following.length === 0) return null;
  const rows = following.flatMap(({ runId, followers }) => followers.map((follower) => ({ runId, ...follower })));
  const body = [
    explanation(
      t(
        'RP is the risk perceived from the lead car, by headway and closing; PRE3 takes closing on the car two ahead. Each run is measured whole, unless Settings and edits gives it an interval.',
        'RP は車間時間と接近から求めた先行車へのリスク感、PRE3 は先々行車への接近を加味した指標です。「設定と編集」に評価区間がない走行は、全体を対象とします。',
      ),
    ),
    table(
      rows,
      [
        { title: t('Run', '走行'), value: ({ runId }) => page.runLabel(runId), free: true },
        numberColumn(t('Car', '車両'), '', 0, ({ follower }) => follower),
        numberColumn(t('RMS accel.', '加速度 RMS'), 'm/s²', 2, ({ rmsAcceleration }) => rmsAcceleration),
        numberColumn(t('Mean RP', 'RP 平均'), '1/s', 2, ({ rpMean }) => rpMean),
        numberColumn(t('SD of RP', 'RP 標準偏差'), '1/s', 2, ({ rpSd }) => rpSd),
        numberColumn(t('Mean PRE3', 'PRE3 平均'), '1/s', 2, ({ pre3Mean }) => pre3Mean),
        numberColumn(t('Min TTC', '最小 TTC'), 's', 1, ({ minTtc }) => minTtc),
      ],
      { footnotes: ({ warnings }) => warnings.map(say) },
    ),
    noteList(following.flatMap(({ runId, obstacle }) => (obstacle ? `${page.runLabel(runId)}: ${say(obstacle)}` : []))),
    reactions(page),
  ];
  return { id: 'following', title: t('Following', '追従'), body };
}
