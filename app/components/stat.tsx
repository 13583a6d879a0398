import type { ReactNode } from 'react';
import { formatNumber } from '../i18n/index.ts';
import type { Column } from './table-model.ts';

interface StatProps {
  label: string;
  /** A number is formatted, and null shows as a dash. */
  value: ReactNode;
  unit?: string;
  digits?: number;
  signed?: boolean;
  /** One line on what it means. */
  explanation?: string;
}

export function Stat({ label, value, unit, digits, signed, explanation }: StatProps): ReactNode {
  const missing = value === null || value === undefined || (typeof value === 'number' && !Number.isFinite(value));
  return (
    <dl className="stat">
      <dt className="muted">{label}</dt>
      <dd className="stat-value">
        {typeof value === 'number' ? formatNumber(value, digits, { signed }) : (value ?? formatNumber(null))}
        {unit && !missing && <span className="stat-unit muted"> {unit}</span>}
      </dd>
      {explanation && (
        <dd className="stat-explanation" title={explanation}>
          {explanation}
        </dd>
      )}
    </dl>
  );
}

/** A declared column's value in one row, with the column's explanation. */
export function ColumnStat<Row>({ of: column, row }: { of: Column<Row>; row: Row }): ReactNode {
  return <Stat {...column} value={column.value(row)} explanation={column.description} />;
}

/** Wraps into aligned columns, each at least `minWidth` pixels wide. */
export function StatRow({ children, minWidth = 104 }: { children: ReactNode; minWidth?: number }): ReactNode {
  return (
    <div className="stat-row" style={{ gridTemplateColumns: `repeat(auto-fit, minmax(${minWidth}px, 1fr))` }}>
      {children}
    </div>
  );
}
