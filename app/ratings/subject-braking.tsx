import type { ReactNode } from 'react';
import { refOf, type BrakeEvent } from '../../electron/contract/brake-event.ts';
import { OUTCOMES } from '../../electron/contract/braking-columns.ts';
import type { Review } from '../../electron/contract/braking.ts';
import {
  countVerdicts,
  haloOf,
  INCIDENT_HALOS,
  stopSummary,
  verdictLabel,
  verdictStyle,
} from '../../electron/contract/stop-marks.ts';
import { INCIDENTS, isUnsure } from '../../electron/contract/verdict-counts.ts';
import { Plot, type PlotPoint, type PointSeries } from '../charts/index.ts';
import { LinkButton, Note, Panel } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { formatNumber, kmh } from '../i18n/index.ts';
import { useShell } from '../shell/index.ts';
import { useResultStrings } from './result-strings.ts';

function Stops({ review, subjectId }: { review: Review; subjectId: string }): ReactNode {
  const t = useResultStrings();
  const { goTo } = useShell();
  const stops = review.events.filter((event) => event.subjectId === subjectId && !event.excluded);
  const first = stops.at(0);
  if (!first) return <Note>{t('noStops')}</Note>;

  function pointOf(stop: BrakeEvent): PlotPoint[] {
    const { id, phi, ownSpeed, runName, time, byPedal } = stop;
    if (phi === null || ownSpeed === null) return [];
    const label = `${runName} · ${formatNumber(time, 1)} s · ${stopSummary(t, stop)}`;
    return [
      {
        id,
        x: kmh(ownSpeed),
        y: phi,
        label,
        halo: haloOf(stop.outcome),
        ...verdictStyle(stop),
        ...(!byPedal && { shape: 'diamond' }),
      },
    ];
  }
  const incidentKeys = INCIDENTS.map((incident): PointSeries => {
    const own = stops.filter((stop) => stop.outcome === incident);
    const name = `${t(OUTCOMES[incident])} ${own.length}`;
    return { kind: 'points', name, points: [], legend: own.length > 0, ...INCIDENT_HALOS[incident] };
  });
  const verdicts = (['late', 'on-line', 'early'] as const).map((verdict): PointSeries => {
    const own = stops.filter((stop) => stop.verdict === verdict);
    const name = `${verdictLabel(t, verdict)} ${countVerdicts(own)}`;
    return { kind: 'points', name, points: own.flatMap(pointOf), ...verdictStyle({ verdict, sure: true }) };
  });
  const unjudged = stops.filter(({ phi }) => phi === null).length;
  const { band } = review.settings;
  return (
    <>
      <Plot
        title={t('phiBySpeed')}
        height={210}
        x={{ label: t('ownSpeed'), unit: 'km/h' }}
        y={{ label: 'φ', unit: 'dB', include: [-band, band] }}
        references={[{ y: band }, { y: -band }]}
        series={[...verdicts, ...incidentKeys]}
        onPointClick={(id) => goTo('braking', { event: refOf(stops.find((stop) => stop.id === id) ?? first) })}
      />
      <Note>
        {t('phiMeans')} {stops.some(isUnsure) && t('hollowMeans')}{' '}
        {stops.some(({ byPedal }) => !byPedal) && t('diamondMeans')}{' '}
        {unjudged > 0 && t('unjudged', { count: unjudged })}{' '}
        <LinkButton onClick={() => goTo('braking', { event: refOf(first) })}>{t('showStops')}</LinkButton>
      </Note>
    </>
  );
}

export function SubjectBraking({ subjectId }: { subjectId: string }): ReactNode {
  const t = useResultStrings();
  return (
    <Panel title={t('braking')}>
      <Loaded result={useCall('braking.review', {})}>
        {(review) => <Stops review={review} subjectId={subjectId} />}
      </Loaded>
    </Panel>
  );
}
