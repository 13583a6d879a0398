import { Button, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { refOf } from '../../electron/contract/brake-event.ts';
import type { Review } from '../../electron/contract/braking.ts';
import { Plot, type PointSeries } from '../charts/index.ts';
import { Panel, useVerdictLabel, VERDICT_STYLES } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { formatNumber, kmh } from '../i18n/index.ts';
import { useShell } from '../shell/index.ts';
import { useResultStrings } from './result-strings.ts';

function Stops({ review, subjectId }: { review: Review; subjectId: string }): ReactNode {
  const t = useResultStrings();
  const verdictLabel = useVerdictLabel();
  const { goTo } = useShell();
  const stops = review.events.filter((event) => event.subjectId === subjectId && !event.excluded);
  const first = stops.at(0);
  if (!first)
    return (
      <Text size="xs" c="dimmed">
        {t('noStops')}
      </Text>
    );

  const series = (['late', 'on-line', 'early'] as const).map((verdict): PointSeries => {
    const points = stops.flatMap(({ id, phi, ownSpeed, runName, time, ...stop }) =>
      stop.verdict === verdict && phi !== null && ownSpeed !== null
        ? { id, x: kmh(ownSpeed), y: phi, hollow: !stop.byPedal, label: `${runName} · ${formatNumber(time, 1)} s` }
        : [],
    );
    return { kind: 'points', name: `${verdictLabel(verdict)} ${points.length}`, points, ...VERDICT_STYLES[verdict] };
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
        series={series}
        onPointClick={(id) => goTo('braking', { event: refOf(stops.find((stop) => stop.id === id) ?? first) })}
      />
      <Text size="xs" c="dimmed">
        {t('phiMeans')} {stops.some(({ byPedal }) => !byPedal) && t('hollowMeans')}{' '}
        {unjudged > 0 && t('unjudged', { count: unjudged })}{' '}
        <Button variant="subtle" size="compact-xs" onClick={() => goTo('braking', { event: refOf(first) })}>
          {t('showStops')}
        </Button>
      </Text>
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
