import { formatNumber } from '../contract/format-number.ts';
import { groupBy } from '../contract/group-by.ts';
import { describeLosses } from '../contract/log-losses.ts';
import { ROAD_STATES } from '../contract/terms.ts';
import type { DescribedRun, SourceLog } from './chosen-runs.ts';
import { listFields } from './fields.ts';
import { markup, type Content } from './markup.ts';
import { explanation, markSimulated, subheading, type Page, type Section } from './page.ts';
import { countColumn, table } from './table.ts';

interface Binding {
  follower: number;
  role: string;
  /** Its log's place in the run, from 1. */
  log: number;
  channel: string;
  unit: string;
  rest: string;
}

/** Without the logs' hashes, so that runs that are mapped alike come out equal. */
const bindingsOf = ({ mapping, logs }: DescribedRun): Binding[] =>
  mapping.cars.flatMap(({ follower, roles }) =>
    Object.entries(roles).map(([role, { log, channel, unit, ...rest }]) => ({
      ...{ follower, role, channel, unit },
      log: logs.findIndex(({ hash }) => hash === log) + 1,
      rest: listFields(rest),
    })),
  );

function lossesOf({ t }: Page, { info }: SourceLog): string[] {
  if (!info) return [t('This log is not in the project.', 'このログはプロジェクトにありません。')];
  const { holeCount } = info.report;
  const holes = t(`Silences longer than 2 s: ${holeCount}.`, `2 秒を超える欠落が ${holeCount} か所あります。`);
  return [...describeLosses(info.format, info.report).map(t), ...(holeCount > 0 ? [holes] : [])];
}

function logDetails({ t }: Page, { hash, info, dbcs, offset, alignment }: SourceLog, place: number): Content {
  const ways = {
    clock: t('by its clock', '時計による'),
    speed: t('by speed', '速度の相関による'),
    hand: t('by hand', '手動'),
    pending: t('not aligned, so no model reads it', '未調整のためモデルでは使用しません'),
  };
  const details = [
    info && `${info.name} (${info.format})`,
    place > 0 && `${t('offset', 'オフセット')} ${offset} s${alignment ? ` (${ways[alignment]})` : ''}`,
    ...dbcs.map(({ name, bus }) => `DBC ${name}${bus === null ? '' : ` (${t('bus', 'バス')} ${bus})`}`),
  ];
  const options = info && listFields(info.options);
  return markup`<div>${details.filter(Boolean).join(' · ')}${options && markup`<br><small>${options}</small>`}<br><code class="hash">${hash}</code></div>`;
}

function runsTable(page: Page, runs: DescribedRun[], mappingNames: Map<string, string>): Content {
  const { t } = page;
  const about = (run: DescribedRun): string =>
    [
      run.subjectCode !== null && `${t('Subject', '被験者')} ${run.subjectCode} ${run.subjectName}`.trim(),
      run.condition,
      run.vehicle,
      run.roadState !== 'unknown' && t(ROAD_STATES[run.roadState]),
      run.start?.replace(/T(.{8}).*/, ' $1 UTC'),
      `${formatNumber(run.duration, 1)} s`,
      run.antennas && `${listFields(run.antennas)} (m)`,
    ]
      .filter(Boolean)
      .join(' · ');
  return table(
    runs,
    [
      countColumn(t('Run', '走行'), ({ id }) => page.runNumber(id)),
      {
        label: t('Name and details', '名前と内容'),
        value: (run) =>
          markup`<b>${markSimulated(page, run.name, run.simulated)}</b><br>${about(run)}${run.notes && markup`<div>${run.notes}</div>`}`,
        free: true,
      },
      {
        label: t('Logs, with their SHA-256', 'ログと SHA-256'),
        value: ({ logs }) => logs.map((log, place) => logDetails(page, log, place)),
        free: true,
      },
      { label: t('Mapping', '割当'), value: ({ id }) => mappingNames.get(id) },
    ],
    {
      notes: ({ logs }) =>
        logs.flatMap((log) =>
          lossesOf(page, log).map((loss) => (logs.length > 1 ? `${log.info?.name ?? log.hash}: ${loss}` : loss)),
        ),
    },
  );
}

/** `consulted` are trailer runs that were not chosen, but gave a chosen stop its friction. */
export function sourcesSection(page: Page, consulted: DescribedRun[]): Section | null {
  const { t } = page;
  const runs = [...page.runs, ...consulted];
  if (runs.length === 0) return null;
  const mappings = groupBy(runs, (run) => JSON.stringify([run.mapping.profile, bindingsOf(run)])).map(
    (alike, index) => ({ name: `M${index + 1}`, alike }),
  );
  const mappingNames = new Map(mappings.flatMap(({ name, alike }) => alike.map(({ id }) => [id, name])));
  const bindings = mappings.flatMap(({ name, alike: [run] }) =>
    bindingsOf(run).map((binding) => ({
      ...binding,
      mapping: [name, run.mapping.profile].filter(Boolean).join(' · '),
    })),
  );
  const dbcs = new Map(runs.flatMap(({ logs }) => logs.flatMap((log) => log.dbcs.map((dbc) => [dbc.hash, dbc]))));
  const body = [
    explanation(
      t(
        'Each hash is that of the source file’s bytes. What an import skipped or warned of stands under its run.',
        'ハッシュは元ファイルのバイト列から求めた値です。取り込み時の読み飛ばしや警告は、各走行の下に示します。',
      ),
    ),
    runsTable(page, page.runs, mappingNames),
    consulted.length > 0 && subheading(t('Other runs that gave friction', '摩擦の参照に用いた他の走行')),
    runsTable(page, consulted, mappingNames),
    table(
      [...dbcs.values()],
      [
        { label: 'DBC', value: ({ name }) => name, free: true },
        { label: 'SHA-256', value: ({ hash }) => markup`<code class="hash">${hash}</code>` },
      ],
    ),
    bindings.length > 0 && subheading(t('Mappings', 'チャンネルの割り当て')),
    bindings.some(({ role }) => role === 'radar_range') &&
      explanation(
        t(
          'A radar’s role has a channel for each slot of its object list, and braces stand for the slots. Where no gap is mapped, the lead is the nearest object in the car’s path, which yaw_rate bends; the gap and the relative speed are that object’s.',
          'レーダーの役割は物標リストのスロットごとにチャンネルを持ち、波括弧はスロットを表します。gap の割り当てがない場合は、自車の進路（yaw_rate で曲げたもの）上で最も近い物標を先行車とし、その車間距離と相対速度を用います。',
        ),
      ),
    table(
      bindings,
      [
        countColumn(t('Car', '車両'), ({ follower }) => follower),
        { label: t('Role', '役割'), value: ({ role }) => role },
        countColumn(t('Log', 'ログ'), ({ log }) => log),
        { label: t('Channel', 'チャンネル'), value: ({ channel }) => channel, free: true },
        { label: t('Unit', '単位'), value: ({ unit }) => unit, free: true },
        { label: t('Options', 'オプション'), value: ({ rest }) => rest, free: true },
      ],
      { group: ({ mapping }) => mapping },
    ),
  ];
  return { id: 'sources', title: t('Runs and sources', '走行と元データ'), body };
}
