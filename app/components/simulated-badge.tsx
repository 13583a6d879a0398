import { IconFlask } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { COLORS } from '../theme/colors.ts';
import { useStrings } from './strings.ts';

export function SimulatedBadge(): ReactNode {
  const t = useStrings();
  return (
    <span className="tag" style={{ color: COLORS.warning }} title={t('simulatedHelp')}>
      <IconFlask size={12} aria-hidden />
      {t('simulated')}
    </span>
  );
}
