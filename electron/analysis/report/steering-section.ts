import { formatNumber } from '../../contract/format-number.ts';
import { passingSceneRecord, type IdentifiedPass, type PassingScene } from '../../contract/passing.ts';
import { PARAMETER_NAMES, PARAMETERS } from '../../contract/risk-potential.ts';
import type { EmergencyStop, Estimate, Identification, LaneChange } from '../../contract/steering-results.ts';
import type { Job } from '../job.ts';
import { studyPassing } from '../passing/study.ts';
import { identifyDrivers, runsToIdentify } from '../steering/identify.ts';
import type { Content } from './markup.ts';
import { explanation, noteList, subheading, type Page, type Section } from './page.ts';
import { partOf } from './part-of-job.ts';
import { numberColumn, table, type Column } from './table.ts';

const withInterval = ({ value, uncertainty }: Estimate): string =>
  formatNumber(value, 3) + (value === null || uncertainty === null ? '' : ` ± ${formatNumber(uncertainty, 3)}`);

function manoeuvres(page: Page, { laneChanges, stops, runs }: Identification): Content[] {
  const { t, say } = page;
  if (laneChanges.length + stops.length === 0) return [];
  const reasons = (...estimates: Estimate[]): string[] => [
    ...new Set(estimates.flatMap(({ reason }) => (reason ? say(reason) : []))),
  ];
  const place: Column<LaneChange | EmergencyStop>[] = [
    { title: t('Run', '走行'), value: ({ runId }) => page.runLabel(runId), free: true },
    numberColumn(t('Car', '車両'), '', 0, ({ follower }) => follower),
    numberColumn(t('Time', '時刻'), 's', 1, ({ time }) => time),
    numberColumn(t('Speed', '速度'), 'km/h', 0, ({ speed }) => speed * 3.6),
  ];
  const fit = numberColumn<LaneChange | EmergencyStop>('R²', '', 2, ({ explained }) => explained);
  return [
    explanation(
      t(
        'Each estimate has its 95 % interval, and R² is the share of the signal that the model explains. A dash is a value that the log does not determine, for the reason given.',
        '推定値には 95 % 区間を付けています。R² はモデルで説明できる信号の割合です。「–」はログから求められない値で、理由を注記しています。',
      ),
    ),
    laneChanges.length > 0 && subheading(t('Lane changes', 'レーンチェンジ')),
    table<LaneChange>(
      laneChanges,
      [
        ...place,
        numberColumn(t('Width', '横移動量'), 'm', 1, ({ width }) => width),
        numberColumn(t('Preview time', '予測時間'), 's', 2, ({ previewTime }) => withInterval(previewTime)),
        fit,
      ],
      { footnotes: ({ previewTime }) => reasons(previewTime) },
    ),
    stops.length > 0 && subheading(t('Emergency stops', '緊急制動')),
    table<EmergencyStop>(
      stops,
      [
        ...place,
        numberColumn(t('Peak', '最大減速'), 'm/s²', 1, ({ peakDeceleration }) => peakDeceleration),
        numberColumn(t('Dead time', 'むだ時間'), 's', 2, ({ deadTime }) => withInterval(deadTime)),
        numberColumn(t('Lag', '時定数'), 's', 2, ({ lag }) => withInterval(lag)),
        fit,
      ],
      { footnotes: ({ deadTime, lag }) => reasons(deadTime, lag) },
    ),
    noteList(runs.flatMap(({ id, warnings }) => warnings.map((warning) => `${page.runLabel(id)}: ${say(warning)}`))),
  ];
}

function passes(page: Page, job: Job, scene: PassingScene): Content {
  const { t, say } = page;
  const { drivers, warnings } = page.hide(studyPassing(job, scene.id));
  const rows = drivers.flatMap((driver) => driver.passes).filter(({ runId }) => page.runNumber(runId) !== null);
  const parameters = PARAMETER_NAMES.map((name) => {
    const { label, unit, digits } = PARAMETERS[name];
    return numberColumn<IdentifiedPass>(say(label), unit, digits, ({ estimates: { [name]: estimate } }) =>
      'value' in estimate ? estimate.value : null,
    );
  });
  return [
    subheading(t(`Passing a parked car: ${scene.name}`, `駐車車両の通過: ${scene.name}`)),
    explanation(
      t(
        'The spreads say how far the driver feels the parked car’s risk. A pass is called unusual against all of that driver’s passes in the project.',
        '広がりは、駐車車両のリスクを感じる距離です。特異な通過かどうかは、プロジェクト内のそのドライバの全通過と比べて判断しています。',
      ),
    ),
    table(
      rows,
      [
        { title: t('Run', '走行'), value: ({ runId }) => page.runLabel(runId), free: true },
        numberColumn(t('Pass', '通過'), '', 0, ({ number }) => number),
        numberColumn(t('Speed', '速度'), 'km/h', 0, ({ speed }) => speed * 3.6),
        ...parameters,
        numberColumn('R²', '', 2, ({ fit }) => fit?.explained),
      ],
      { notes: ({ notes, unusual }) => [...notes, ...(unusual ?? [])].map(say) },
    ),
    // They name runs, which a report of some runs must not do for the others.
    noteList(
      warnings.map(say).filter((text) => page.isWholeProject || page.runs.some(({ name }) => text.includes(name))),
    ),
  ];
}

export const scenesOf = (page: Page): PassingScene[] =>
  page
    .hide(page.job.project.records.list(passingSceneRecord))
    .filter(({ runIds }) => runIds.some((id) => page.runNumber(id) !== null));

export function steeringSection(page: Page, job: Job): Section | null {
  const scenes = scenesOf(page);
  const runIds = runsToIdentify(job.project)
    .map(({ id }) => id)
    .filter((id) => page.runNumber(id) !== null);
  const identified = identifyDrivers(partOf(job, 0, 0.5), { runIds });
  const body = [
    ...manoeuvres(page, page.hide(identified)),
    ...scenes.map((scene, index, { length }) =>
      passes(page, partOf(partOf(job, 0.5, 1), index / length, (index + 1) / length), scene),
    ),
  ];
  return body.length > 0 ? { id: 'steering', title: page.t('Identified drivers', 'ドライバの同定'), body } : null;
}
