import type { ReactNode } from 'react';
import type { Binding } from '../../electron/contract/mapping.ts';
import { ROLES, type Role } from '../../electron/contract/roles.ts';
import type { RunLog } from '../../electron/contract/run.ts';
import { DEGREES } from '../../electron/contract/steering-fields.ts';
import type { Quantity } from '../../electron/contract/units.ts';
import { useCall } from '../data/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { useStrings } from './strings.ts';

const [WIDTH, HEIGHT] = [110, 24];

const SHOWN_AS: Record<Quantity, [unit: string, perSiUnit: number, digits?: number]> = {
  speed: ['km/h', 3.6, 0],
  length: ['m', 1, 0],
  acceleration: ['m/s²', 1, 1],
  angle: ['°', DEGREES, 0],
  angularRate: ['°/s', DEGREES, 1],
  coordinate: ['°', 1, 3],
  force: ['N', 1, 0],
  plain: ['', 1],
};

/** The role as the models will see it, with its range: a wrong unit or sign shows here. */
export function RolePreview({ role, binding, logs }: { role: Role; binding: Binding; logs: RunLog[] }): ReactNode {
  const t = useStrings();
  const { data } = useCall('runs.previewRole', { logs, role, binding });
  if (!data) return null;
  const { times, values, min, max } = data;
  if (min === null || max === null) return <span className="role-preview">{t('noValues')}</span>;

  const [start, end] = [Math.min(...times), Math.max(...times)];
  const x = (time: number): number => (WIDTH * (time - start)) / (end - start || 1);
  const y = (value: number): number => HEIGHT - 2 - ((HEIGHT - 4) * (value - min)) / (max - min || 1);
  const path = values.map((value, i) => {
    if (value === null) return '';
    const point = `${x(times[i]).toFixed(1)} ${y(value).toFixed(1)}`;
    return typeof values[i - 1] === 'number' ? `L${point}` : `M${point}h0.1`;
  });
  const [unit, scale, digits] = SHOWN_AS[ROLES[role].quantity];
  const [low, high] = [min, max].map((value) => formatNumber(value * scale, digits));
  return (
    <span className="role-preview">
      <svg width={WIDTH} height={HEIGHT} aria-hidden>
        <path d={path.join('')} />
      </svg>
      {min === max ? t('always', { value: low, unit }) : t('range', { low, high, unit })}
    </span>
  );
}
