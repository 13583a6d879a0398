import type { ReactNode } from 'react';
import { describeLosses } from '../../electron/contract/log-losses.ts';
import type { Inspection } from '../../electron/contract/runs.ts';
import { Warnings } from '../components/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { useStrings } from './strings.ts';

const LISTED = 40;

const listed = (items: string[], total = items.length): string =>
  items.slice(0, LISTED).join(', ') + (total > Math.min(LISTED, items.length) ? ', …' : '');

/** What an import read, and all that it left out. */
export function LogReport({ log }: { log: Inspection['logs'][number] }): ReactNode {
  const t = useStrings();
  const { format, duration, report, streams } = log;
  const rates = streams.flatMap((stream) => stream.rate ?? []).sort((a, b) => a - b);
  const rateRange = new Set([rates.at(0), rates.at(-1)].map((rate) => formatNumber(Number(rate?.toPrecision(3)))));
  const unknown = streams.flatMap(({ bus, id, message }) =>
    id !== null && message === null ? `${bus}:0x${id.toString(16).toUpperCase()}` : [],
  );
  const holes = report.holes.map(({ start, end }) => `${formatNumber(start, 1)}–${formatNumber(end, 1)} s`);
  const facts = [
    format,
    report.rows > 0 && t('rows', { amount: report.rows.toLocaleString('en') }),
    report.frames > 0 && t('frames', { amount: report.frames.toLocaleString('en') }),
    `${formatNumber(duration, 1)} s`,
    rates.length > 0 && `${[...rateRange].join('–')} Hz`,
    report.emptyCells > 0 && t('emptyCells', { amount: report.emptyCells.toLocaleString('en') }),
    report.skipped.length === 0 && !report.truncated && t('nothingSkipped'),
  ];
  return (
    <div className="log-report">
      <p>{facts.filter(Boolean).join(' · ')}</p>
      {unknown.length > 0 && (
        <details>
          <summary>{t('unknownIds', { count: unknown.length })}</summary>
          {listed(unknown)}
        </details>
      )}
      {report.holeCount > 0 && (
        <details>
          <summary>{t('holes', { count: report.holeCount })}</summary>
          {listed(holes, report.holeCount)}
        </details>
      )}
      <Warnings warnings={describeLosses(format, report)} />
    </div>
  );
}
