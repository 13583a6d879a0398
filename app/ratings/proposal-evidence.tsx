import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Proposal } from '../../electron/contract/rating-results.ts';
import { Stat, StatRow, Warnings } from '../components/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { useResultStrings } from './result-strings.ts';
import { formatDeltaC } from './use-describe.ts';

/** As in "−3 dB: 0/1, +1 dB: 2/2": how often the answer was "later". */
export const testedText = ({ timing }: Proposal): string =>
  timing.tested.map(({ deltaC, later, total }) => `${formatDeltaC(deltaC)} dB: ${later}/${total}`).join(', ');

export function ProposalEvidence({ proposal }: { proposal: Proposal }): ReactNode {
  const t = useResultStrings();
  const { deltaC, onsets, timing, simulation, reason, cautions } = proposal;
  const spread = { n: onsets.n, mean: formatNumber(onsets.mean, 2, { signed: true }), sd: formatNumber(onsets.sd, 2) };
  return (
    <>
      <StatRow minWidth={170}>
        <Stat label={t('proposed')} value={deltaC} unit="dB" digits={2} signed explanation={t('proposedMeans')} />
        <Stat
          label={t('fromOnsets')}
          value={onsets.bound}
          unit="dB"
          digits={2}
          signed
          explanation={t('onsetsMean', spread)}
        />
        <Stat
          label={t('fromAnswers')}
          value={timing.bound}
          unit="dB"
          digits={2}
          signed
          explanation={timing.tested.length > 0 ? `${t('feltLater')} ${testedText(proposal)}` : t('noTimingAnswers')}
        />
        <Stat
          label={t('simulatedPeak')}
          value={simulation?.peakDeceleration}
          unit="m/s²"
          digits={2}
          explanation={t('simulatedMeans')}
        />
      </StatRow>
      <Text size="xs">{t(reason)}</Text>
      <Warnings warnings={[...(simulation?.collided ? [t('collides')] : []), ...cautions]} />
    </>
  );
}
