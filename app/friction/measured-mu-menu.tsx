import { ActionIcon, Menu } from '@mantine/core';
import { IconRoad } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useCall } from '../data/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { useStrings } from './strings.ts';

/** Offers each trailer run's median and lowest peak μ, to two decimals. It is nothing where the project has none. */
export function MeasuredMuMenu({ onPick }: { onPick: (mu: number) => void }): ReactNode {
  const t = useStrings();
  const runs = useCall('friction.measured', {}).data ?? [];
  if (runs.length === 0) return null;
  const item = (label: 'medianValue' | 'lowestValue', mu: number): ReactNode => (
    <Menu.Item onClick={() => onPick(Number(mu.toFixed(2)))}>{t(label, { mu: formatNumber(mu, 2) })}</Menu.Item>
  );
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <ActionIcon variant="default" size="input-xs" aria-label={t('takeMeasured')} title={t('takeMeasured')}>
          <IconRoad size={16} aria-hidden />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown mah={380} style={{ overflowY: 'auto' }}>
        {runs.map(({ runId, name, date, roadState, simulated, medianMu, lowestMu }) => {
          const label = [name, date, roadState !== 'unknown' && t(roadState), simulated && t('simulated')]
            .filter(Boolean)
            .join(' · ');
          return (
            <div key={runId} role="group" aria-label={label}>
              <Menu.Label>{label}</Menu.Label>
              {item('medianValue', medianMu)}
              {item('lowestValue', lowestMu)}
            </div>
          );
        })}
      </Menu.Dropdown>
    </Menu>
  );
}
