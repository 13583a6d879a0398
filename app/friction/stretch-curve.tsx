import type { ReactNode } from 'react';
import { stretchColumns } from '../../electron/contract/friction-columns.ts';
import { lockMethodSchema, type Stretch } from '../../electron/contract/friction-model.ts';
import type { MethodCurve, TrailerRun } from '../../electron/contract/friction-results.ts';
import { lineOf, markersOf, Plot, type Series } from '../charts/index.ts';
import { Warnings } from '../components/index.ts';
import { useCall } from '../data/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { COLORS, seriesColor } from '../theme/index.ts';
import { useStrings } from './strings.ts';

const DASHES = [false, true, 'dotted', false] as const;

/** The figures in bold are those that stand for the stretch. */
function MethodTable({
  curves,
  stretch,
  slips,
}: {
  curves: MethodCurve[];
  stretch: Stretch;
  slips: number[];
}): ReactNode {
  const t = useStrings();
  const { method, peakMu, peakSlip, lockMu } = stretchColumns(slips);
  const cell = (text: string, used: boolean): ReactNode => <td data-used={used || undefined}>{text}</td>;
  return (
    <table className="friction-methods">
      <thead>
        <tr>
          {[method, peakMu, peakSlip, lockMu].map(({ label }) => (
            <th key={label.en} scope="col">
              {t(label)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {curves.map(({ method, estimate }) => (
          <tr key={method}>
            <th scope="row">{t(method)}</th>
            {estimate ? (
              <>
                {cell(formatNumber(estimate.peakMu, 3), method === 'three-point')}
                {cell(`${formatNumber(estimate.peakSlip * 100, 1)} %`, method === 'three-point')}
                {cell(formatNumber(estimate.lockMu, 2), method === stretch.method)}
              </>
            ) : (
              <td colSpan={3}>{t('doesNotHold')}</td>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function StretchCurve({
  stretch,
  slips,
  roadState,
}: {
  stretch: Stretch;
  slips: number[];
  roadState: TrailerRun['roadState'];
}): ReactNode {
  const t = useStrings();
  const [low, middle, high] = stretch.mu;
  const hasCurve = stretch.peakMu !== null && low !== null && middle !== null && high !== null;
  const { data: curves = [], failure } = useCall(
    'friction.curves',
    hasCurve ? { mu: [low, middle, high], roadState } : null,
    { keepPrevious: true },
  );
  const lines = curves.flatMap(({ method, trace }): Series[] => {
    const place = lockMethodSchema.options.indexOf(method);
    const [x, y] = [trace.map(({ slip }) => slip * 100), trace.map(({ mu }) => mu)];
    return trace.length > 0 ? [lineOf(t(method), x, y, { color: seriesColor(place), dashed: DASHES[place] })] : [];
  });
  const points = stretch.mu.flatMap((mu, tyre) => (mu === null ? [] : [{ x: slips[tyre] * 100, y: mu }]));

  return (
    <>
      <Plot
        title={t('curve', { from: formatNumber(stretch.start, 0), to: formatNumber(stretch.end, 0) })}
        empty={t('noValue')}
        x={{ label: t('slip'), unit: '%', domain: [0, 100], digits: 1 }}
        y={{ label: 'μ', digits: 3, include: [0] }}
        series={[...lines, markersOf(t('measured'), points, { legend: lines.length === 0, color: COLORS.ink })]}
      />
      {curves.length > 0 && <MethodTable curves={curves} stretch={stretch} slips={slips} />}
      <Warnings
        warnings={[...(failure ? [failure.wording] : []), ...stretch.flags.map((flag) => t(`${flag} means`))]}
        limit={1}
      />
    </>
  );
}
