import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Proposal } from '../../electron/contract/rating-results.ts';
import { PROPOSAL_COLUMNS } from '../../electron/contract/ratings-columns.ts';
import { ColumnStat, Stat, StatRow, useColumns, Warnings } from '../components/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { useResultStrings } from './result-strings.ts';
import { formatDeltaC } from './use-describe.ts';

const OFFSET = { unit: 'dB', digits: 2, signed: true };

/** As in "−3 dB: 0/1, +1 dB: 2/2": how often the answer was "later". */
export const testedText = ({ timing }: Proposal): string =>
  timing.tested.map(({ deltaC, later, total }) => `${formatDeltaC(deltaC)} dB: ${later}/${total}`).join(', ');

export function ProposalEvidence({ proposal }: { proposal: Proposal }): ReactNode {
  const t = useResultStrings();
  const { simulatedPeak } = useColumns(PROPOSAL_COLUMNS);
  const { deltaC, onsets, timing, simulation, reason, cautions } = proposal;
  const spread = { n: onsets.n, mean: formatNumber(onsets.mean, 2, { signed: true }), sd: formatNumber(onsets.sd, 2) };
  return (
    <>
      <StatRow minWidth={170}>
        <Stat label={t('proposed')} value={deltaC} {...OFFSET} explanation={t('proposedMeans')} />
        <Stat label={t('fromOnsets')} value={onsets.bound} {...OFFSET} explanation={t('onsetsMean', spread)} />
        <Stat
          label={t('fromAnswers')}
          value={timing.bound}
          {...OFFSET}
          explanation={timing.tested.length > 0 ? `${t('feltLater')} ${testedText(proposal)}` : t('noTimingAnswers')}
        />
        <ColumnStat of={simulatedPeak} row={proposal} />
      </StatRow>
      <Text size="xs">{t(reason)}</Text>
      <Warnings warnings={[...(simulation?.collided ? [t('collides')] : []), ...cautions]} />
    </>
  );
}
