import { Group } from '@mantine/core';
import { IconCarCrash } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { BrakeEvent } from '../../../electron/contract/brake-event.ts';
import type { AssistResult } from '../../../electron/contract/braking-assist.ts';
import { Panel, Stat, Warnings } from '../../components/index.ts';
import { formatNumber, kmh } from '../../i18n/index.ts';
import { COLORS } from '../../theme/index.ts';
import { useStrings } from './strings.ts';

export function AssistOutcome({ result, event }: { result: AssistResult; event?: BrakeEvent }): ReactNode {
  const t = useStrings();
  const { outcome, onsetTime } = result;
  const figure = (label: string, unit: string, digits: number, value: number | null, logged?: number | null) => (
    <Stat
      {...{ label, unit, digits, value }}
      explanation={event && t('wasLogged', { value: formatNumber(logged, digits), unit })}
    />
  );
  const delay = event && onsetTime !== null ? onsetTime - event.time : null;
  const collision = (
    <Group component="span" gap={6} wrap="nowrap" c={COLORS.danger}>
      <IconCarCrash size={20} aria-hidden />
      {t('collided', { speed: formatNumber(kmh(result.impactSpeed), 1) })}
    </Group>
  );
  return (
    <Panel
      aria-label={t('outcome')}
      aria-live="polite"
      bd={outcome === 'collided' ? `1px solid ${COLORS.danger}` : undefined}
    >
      <div className="stat-row" style={{ gridTemplateColumns: '2fr 1fr 1fr 1fr' }}>
        <Stat
          label={t('outcome')}
          value={outcome === 'collided' ? collision : t(outcome)}
          explanation={
            delay === null
              ? undefined
              : t(delay < 0 ? 'startsEarlier' : 'startsLater', { seconds: formatNumber(Math.abs(delay), 1) })
          }
        />
        {figure(t('onsetGap'), 'm', 1, result.onsetGap, event?.gap)}
        {figure(t('finalGap'), 'm', 1, outcome === 'not-started' ? null : result.finalGap, event?.finalGap)}
        {figure(t('peakDeceleration'), 'm/s²', 2, result.peakDeceleration, event?.peakDeceleration)}
      </div>
      <Warnings warnings={result.warnings} limit={2} />
    </Panel>
  );
}
