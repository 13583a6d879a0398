import { KEPT } from '../contract/analyses.ts';
import { brakingSettings, onsetEditRecord } from '../contract/brake-event.ts';
import { judges, savedLineRecord } from '../contract/braking-lines.ts';
import { followingIntervalRecord } from '../contract/following.ts';
import { frictionJoinRecord, frictionSettings, sweepRecord, trailerSetupRecord } from '../contract/friction-records.ts';
import { groupBy } from '../contract/group-by.ts';
import { passingSceneRecord } from '../contract/passing.ts';
import type { RecordKind } from '../contract/records.ts';
import { brakeCueRecord } from '../contract/steering.ts';
import type { DescribedRun } from './chosen-runs.ts';
import { listFields } from './fields.ts';
import { markup, type Content } from './markup.ts';
import { onsetRules } from './onset-rules.ts';
import { explanation, subheading, type Page, type Section } from './page.ts';
import { scenesOf } from './passing-section.ts';
import { countColumn, table } from './table.ts';

interface Entry {
  name: string;
  /** What it applies to. */
  of?: string;
  fields: object;
}

function onsetEdits(page: Page): Content {
  const { t } = page;
  const edits = page.job.project.records
    .list(onsetEditRecord)
    .filter(({ at }) => page.runNumber(at.runId) !== null)
    .sort((a, b) => Number(page.runNumber(a.at.runId)) - Number(page.runNumber(b.at.runId)) || a.at.time - b.at.time);
  if (edits.length === 0) return null;
  const loose = new Set(page.review.runs.flatMap(({ looseEdits }) => looseEdits.map(({ id }) => id)));
  const unapplied = t(
    'Its stop is no longer found, so this exclusion applies to none.',
    '該当するブレーキが見つからないため、この除外は適用されていません。',
  );
  const yes = t('Yes', 'はい');
  return [
    subheading(t('Onsets edited by hand', '手動で編集したブレーキ開始点')),
    table(
      edits,
      [
        { label: t('Run', '走行'), value: ({ at }) => page.runLabel(at.runId), free: true },
        countColumn(t('Car', '車両'), ({ at }) => at.follower),
        { label: t('Onset', '開始時刻'), unit: 's', digits: 4, value: ({ at }) => at.time },
        { label: t('Moved to', '移動先'), unit: 's', digits: 4, value: ({ movedTo }) => movedTo },
        { label: t('Added', '追加'), value: ({ added }) => added && yes },
        { label: t('Excluded', '除外'), value: ({ excluded }) => excluded && yes },
      ],
      { notes: ({ id }) => (loose.has(id) ? [unapplied] : []) },
    ),
  ];
}

/** What else people entered that the results rest on. */
function entries(page: Page, runs: DescribedRun[]): Entry[] {
  const { records } = page.job.project;
  const cues = records.list(brakeCueRecord);
  const runNames = new Map(runs.map(({ id, name }) => [id, page.runNumber(id) ?? name]));
  const kept = runs.flatMap((run) => {
    const join = records.get(frictionJoinRecord, run.id);
    const bodies: [RecordKind, object | undefined][] = [
      [followingIntervalRecord, records.get(followingIntervalRecord, run.id)],
      [trailerSetupRecord, records.get(trailerSetupRecord, run.id)],
      [frictionJoinRecord, join && { by: join.by, trailerRun: runNames.get(join.trailerRunId ?? ''), mu: join.mu }],
      ...cues.filter(({ runId }) => runId === run.id).map((cue): [RecordKind, object] => [brakeCueRecord, cue]),
    ];
    return bodies.flatMap(([{ name }, body]) =>
      body ? { name, fields: page.hide({ ...body, id: undefined, runId: undefined }), run: runNames.get(run.id) } : [],
    );
  });
  const ofRuns = groupBy(kept, ({ name, fields }) => name + listFields(fields)).map((alike) => ({
    ...alike[0],
    of: `${page.t('Runs', '走行')}: ${alike.map(({ run }) => run).join(', ')}`,
  }));
  const scenes = scenesOf(page).map(({ name, scene, positionsOnly }) => ({
    name: passingSceneRecord.name,
    of: name,
    fields: { ...scene, positionsOnly },
  }));
  const isCalibrated = ['recalibrated', 'curvature'].includes(records.settings(frictionSettings).lockMethod);
  const sweeps = page.hide(isCalibrated ? records.list(sweepRecord) : []).map(({ id, name, points, ...fields }) => ({
    name: sweepRecord.name,
    of: name,
    fields,
  }));
  const lines = records
    .list(savedLineRecord)
    .filter((saved) => judges(saved, records.settings(brakingSettings)))
    .map(page.hide)
    .map(({ id, name, line, cautions, ...fields }) => ({
      name: savedLineRecord.name,
      of: name,
      fields: { ...fields, provisional: cautions.length > 0 },
    }));
  return [...lines, ...ofRuns, ...scenes, ...sweeps];
}

export function settingsSection(page: Page, consulted: DescribedRun[]): Section {
  const { t } = page;
  const groups = KEPT.flatMap(({ kind }) => ('group' in kind ? kind : [])).map((kind) => ({
    name: kind.group,
    fields: page.hide(page.job.project.records.settings(kind)),
  }));
  const listed = (title: string, rows: Entry[]): Content =>
    table(rows, [
      { label: title, value: ({ name }) => markup`<div class="entry">${name}</div>`, free: true },
      {
        label: t('Values', '値'),
        value: ({ of, fields }) => markup`${of && markup`<div>${of}</div>`}<code>${listFields(fields)}</code>`,
        free: true,
      },
    ]);
  const body = [
    explanation(
      t(
        'As the project stores them: unrounded and in SI units, with the line in dB. The same version of Track Debrief gives the same results from these and the sources.',
        'プロジェクトに保存されたままの値です（丸めなし、SI 単位、判定線は dB）。同じ版の Track Debrief にこの設定と元データを与えれば、同じ結果になります。',
      ),
    ),
    listed(t('Settings', '設定'), groups),
    listed(t('Entered', '入力内容'), entries(page, [...page.runs, ...consulted])),
    onsetRules(page),
    onsetEdits(page),
  ];
  return { id: 'settings', title: t('Settings and edits', '設定と編集'), body };
}
