import type { ReactNode } from 'react';
import type { BrakeEvent } from '../../electron/contract/brake-event.ts';
import { STOP_COLUMNS } from '../../electron/contract/braking-columns.ts';
import { Note, useColumns } from '../components/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { useStrings } from './strings.ts';
import { intervalOf } from './study.ts';

/** The verdict in dB and in metres, and under it how far it can be relied on. */
export function VerdictSentence({ event }: { event: BrakeEvent }): ReactNode {
  const t = useStrings();
  const { extrapolated } = useColumns(STOP_COLUMNS);
  const { reason, phi, margin, lineGap } = event;
  if (reason) return t(reason);
  if (phi === null || margin === null) return t('notClosingMeans');
  const values = {
    phi: formatNumber(phi, 2, { signed: true }),
    metres: formatNumber(Math.abs(margin), 1),
    lineGap: formatNumber(lineGap, 1),
  };
  return (
    <>
      {t(margin < 0 ? 'closerThanLine' : 'fartherThanLine', values)}{' '}
      <Note span display="block">
        {t('intervalIs', intervalOf(event))}
        {event.extrapolated && <span title={extrapolated.description}> · {t('extrapolatedBriefly')}</span>}
      </Note>
    </>
  );
}
