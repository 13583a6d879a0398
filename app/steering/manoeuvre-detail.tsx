import type { ReactNode } from 'react';
import { MANOEUVRE_COLUMNS } from '../../electron/contract/steering-columns.ts';
import { DEGREES } from '../../electron/contract/steering-fields.ts';
import type { EmergencyStop, Estimate, LaneChange } from '../../electron/contract/steering-results.ts';
import { LONGEST_DEAD_TIME } from '../../electron/contract/steering.ts';
import type { Vehicle } from '../../electron/contract/vehicle.ts';
import type { Wording } from '../../electron/contract/wording.ts';
import { lineOf, Plot, SECOND_LINE } from '../charts/index.ts';
import { NumberField, Panel, Stat, StatRow, useColumns, Warnings } from '../components/index.ts';
import { Loaded, useCall, useCommand } from '../data/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { DriveReplay } from './drive-replay.tsx';
import { useStrings } from './strings.ts';

interface DetailProps {
  title: string;
  badge: ReactNode;
  warnings: Wording[];
}

function EstimateStat({ name, estimate }: { name: 'previewTime' | 'deadTime' | 'lag'; estimate: Estimate }): ReactNode {
  const t = useStrings();
  const { label, description } = useColumns(MANOEUVRE_COLUMNS)[name];
  const { value, uncertainty } = estimate;
  // Rounded up, so that no interval reads as nil.
  const margin = formatNumber(Math.ceil((uncertainty ?? 0) * 100) / 100, 2);
  return (
    <Stat
      label={label}
      value={value ?? t('undetermined')}
      digits={2}
      unit={value === null ? undefined : `± ${margin} s`}
      explanation={description}
    />
  );
}

const reasonsOf = (...estimates: Estimate[]): Wording[] => estimates.flatMap(({ reason }) => reason ?? []);

export function LaneChangeDetail(props: DetailProps & { change: LaneChange; vehicle: Vehicle }): ReactNode {
  const { title, badge, warnings, change, vehicle } = props;
  const t = useStrings();
  const overlay = useCall('steering.overlay', { runId: change.runId, id: change.id });
  const rms = change.rmsSteering === null ? null : change.rmsSteering * DEGREES;
  return (
    <>
      <Panel title={title} actions={badge}>
        <StatRow>
          <EstimateStat name="previewTime" estimate={change.previewTime} />
          <Stat label={t('fit')} value={change.explained} digits={3} explanation={t('fitHelp')} />
          <Stat label={t('rmsError')} value={rms} digits={1} unit="°" explanation={t('rmsHelp')} />
          <Stat label={t('scale')} value={change.steeringScale} digits={2} explanation={t('scaleHelp')} />
        </StatRow>
        <Warnings warnings={[...reasonsOf(change.previewTime), ...warnings]} />
      </Panel>
      <Loaded result={overlay}>
        {(data) =>
          data?.kind === 'lane-change' && (
            <DriveReplay
              vehicle={vehicle}
              drives={[
                { name: t('loggedSeries'), trace: data.logged },
                { name: t(change.previewTime.doubt ? 'rejectedModel' : 'modelSeries'), trace: data.model },
              ]}
            />
          )
        }
      </Loaded>
    </>
  );
}

function CueField({ stop }: { stop: EmergencyStop }): ReactNode {
  const t = useStrings();
  const save = useCommand('steering.saveCue');
  const remove = useCommand('steering.removeCue');
  const { runId, follower, cue, time } = stop;
  const id = cue?.id ?? null;
  return (
    <NumberField
      w={200}
      label={t('cueTime')}
      description={cue ? t(`cue-${cue.source}`) : undefined}
      unit="s"
      step={0.01}
      digits={2}
      min={Math.ceil((time - LONGEST_DEAD_TIME) * 100) / 100}
      max={Math.floor(time * 100) / 100}
      value={cue?.time ?? null}
      onChange={(typed) => void save.run({ id, cue: { runId, follower, time: typed } })}
      onClear={() => void (id !== null && remove.run({ id }))}
    />
  );
}

export function StopDetail({ title, badge, warnings, stop }: DetailProps & { stop: EmergencyStop }): ReactNode {
  const t = useStrings();
  const overlay = useCall('steering.overlay', { runId: stop.runId, id: stop.id });
  const { unit, factor } = {
    pedal: { unit: t('asLogged'), factor: 1 },
    deceleration: { unit: 'm/s²', factor: 1 },
    speed: { unit: 'km/h', factor: 3.6 },
  }[stop.signal];
  const shown = (values: number[]): number[] => values.map((value) => value * factor);
  const cues = stop.cue ? [stop.cue.time] : [];
  return (
    <>
      <Panel title={title} actions={badge}>
        <StatRow>
          <EstimateStat name="deadTime" estimate={stop.deadTime} />
          <EstimateStat name="lag" estimate={stop.lag} />
          <Stat label={t('fit')} value={stop.explained} digits={3} explanation={t('fitHelp')} />
          <Stat
            label={t('rmsError')}
            value={stop.rms && stop.rms * factor}
            digits={2}
            unit={unit}
            explanation={t('rmsHelp')}
          />
        </StatRow>
        <CueField stop={stop} />
        <Warnings warnings={[...reasonsOf(stop.deadTime, stop.lag), ...warnings]} />
      </Panel>
      <Loaded result={overlay}>
        {(data) =>
          data?.kind === 'stop' && (
            <Panel grow>
              <Plot
                zoomable
                title={t('stroke')}
                x={{ label: t('time'), unit: 's', include: cues }}
                y={{ label: t(stop.signal), unit }}
                references={[...cues.map((x) => ({ x, label: t('cue') })), { x: stop.time, label: t('strokeStart') }]}
                series={[
                  lineOf(t('loggedSeries'), data.time, shown(data.logged)),
                  lineOf(
                    t(stop.lag.doubt ? 'rejectedModel' : 'modelSeries'),
                    data.time,
                    shown(data.model),
                    SECOND_LINE,
                  ),
                ]}
              />
            </Panel>
          )
        }
      </Loaded>
    </>
  );
}
