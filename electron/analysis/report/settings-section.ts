import { assistSettings } from '../../contract/assist-settings.ts';
import { brakingSettings, onsetEditRecord } from '../../contract/brake-event.ts';
import { judges, savedLineRecord } from '../../contract/braking-lines.ts';
import { followingIntervalRecord, followingSettings } from '../../contract/following.ts';
import {
  frictionJoinRecord,
  frictionSettings,
  sweepRecord,
  trailerSetupRecord,
} from '../../contract/friction-records.ts';
import { passingSceneRecord } from '../../contract/passing.ts';
import { ratingSettings } from '../../contract/questionnaire.ts';
import type { RecordKind, SettingsKind } from '../../contract/records.ts';
import { steeringSettings } from '../../contract/steering-settings.ts';
import { brakeCueRecord } from '../../contract/steering.ts';
import { vehicleSettings } from '../../contract/vehicle.ts';
import type { DescribedRun } from './chosen-runs.ts';
import { listFields } from './fields.ts';
import { markup, type Content } from './markup.ts';
import { onsetRules } from './onset-rules.ts';
import { explanation, groupedBy, subheading, type Page, type Section } from './page.ts';
import { scenesOf } from './steering-section.ts';
import { numberColumn, table } from './table.ts';

const SETTINGS: SettingsKind[] = [
  brakingSettings,
  assistSettings,
  ratingSettings,
  followingSettings,
  frictionSettings,
  steeringSettings,
  vehicleSettings,
];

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
        { title: t('Run', '走行'), value: ({ at }) => page.runLabel(at.runId), free: true },
        numberColumn(t('Car', '車両'), '', 0, ({ at }) => at.follower),
        numberColumn(t('Onset', '開始時刻'), 's', 4, ({ at }) => at.time),
        numberColumn(t('Moved to', '移動先'), 's', 4, ({ movedTo }) => movedTo),
        { title: t('Added', '追加'), value: ({ added }) => added && yes },
        { title: t('Excluded', '除外'), value: ({ excluded }) => excluded && yes },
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
  const ofRuns = groupedBy(kept, ({ name, fields }) => name + listFields(fields)).map(([, alike]) => ({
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
  const groups = SETTINGS.map((kind) => ({
    name: kind.group,
    fields: page.hide(page.job.project.records.settings(kind)),
  }));
  const listed = (title: string, rows: Entry[]): Content =>
    table(rows, [
      { title, value: ({ name }) => markup`<div class="entry">${name}</div>`, free: true },
      {
        title: t('Values', '値'),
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
