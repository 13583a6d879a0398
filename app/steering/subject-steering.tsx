import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { MANOEUVRE_COLUMNS } from '../../electron/contract/steering-columns.ts';
import type { Estimate } from '../../electron/contract/steering-results.ts';
import { summarise } from '../../electron/contract/summary.ts';
import { LinkButton, Panel, Stat, StatRow, useColumns } from '../components/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { useShell } from '../shell/index.ts';
import { SubjectPassing } from './passing/subject-passing.tsx';
import { useStrings } from './strings.ts';

function MeanStat({ label, estimates }: { label: string; estimates: Estimate[] }): ReactNode {
  const t = useStrings();
  const { count, mean, sd } = summarise(estimates.map(({ value }) => value));
  return (
    <Stat
      label={label}
      value={mean}
      digits={2}
      unit={sd === null ? 's' : `± ${formatNumber(sd, 2)} s`}
      explanation={t(sd === null ? 'meanOf' : 'meanAndSd', { count, all: estimates.length })}
    />
  );
}

/** What both steering models have identified from a subject's runs. */
export function SubjectSteering({ subjectId }: { subjectId: string }): ReactNode {
  const t = useStrings();
  const { goTo } = useShell();
  const c = useColumns(MANOEUVRE_COLUMNS);
  const identification = useCall('steering.identify', { subjectId });
  const { laneChanges = [], stops = [] } = identification.data ?? {};
  // A hard stop without a cue may have been no emergency.
  const cued = stops.filter((stop) => stop.cue);
  const counted = cued.length > 0 ? cued : stops;
  const hasAny = laneChanges.length + stops.length > 0;
  const showFits = <LinkButton onClick={() => goTo('steering', { subjectId })}>{t('showFits')}</LinkButton>;
  return (
    <>
      <Panel title={t('subjectTitle')} actions={hasAny ? showFits : undefined} pos="relative">
        <Loaded result={identification}>
          {() =>
            hasAny ? (
              <StatRow>
                <MeanStat label={c.previewTime.label} estimates={laneChanges.map((change) => change.previewTime)} />
                <MeanStat label={c.deadTime.label} estimates={counted.map((stop) => stop.deadTime)} />
                <MeanStat label={c.lag.label} estimates={counted.map((stop) => stop.lag)} />
              </StatRow>
            ) : (
              <Text size="sm" c="dimmed">
                {t('subjectNone')}
              </Text>
            )
          }
        </Loaded>
      </Panel>
      <SubjectPassing subjectId={subjectId} />
    </>
  );
}
