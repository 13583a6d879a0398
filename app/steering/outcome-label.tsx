import { Group } from '@mantine/core';
import { IconAlertTriangle, IconCheck, IconX, type Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Outcome, SimulatedDrive } from '../../electron/contract/steering-results.ts';
import type { Column } from '../components/index.ts';
import { COLORS } from '../theme/index.ts';
import { useStrings } from './strings.ts';

const GOOD = { Glyph: IconCheck, color: COLORS.good };
const BAD = { Glyph: IconX, color: COLORS.danger };
const LOOKS: Record<Outcome, { Glyph: Icon; color: string }> = {
  held: GOOD,
  stopped: GOOD,
  oscillating: { Glyph: IconAlertTriangle, color: COLORS.warning },
  collided: BAD,
  spun: BAD,
  'left-road': BAD,
};

function OutcomeLabel({ outcome }: { outcome: Outcome }): ReactNode {
  const t = useStrings();
  const { Glyph, color } = LOOKS[outcome];
  return (
    <Group gap={4} wrap="nowrap" c={color}>
      <Glyph size={14} aria-hidden />
      {t(outcome)}
    </Group>
  );
}

/** How a simulated drive ended, and how near it came to the obstacle. */
export function useEndingColumns(): Column<Pick<SimulatedDrive, 'outcome' | 'clearance'>>[] {
  const t = useStrings();
  const label = ({ outcome }: { outcome: Outcome }): ReactNode => <OutcomeLabel outcome={outcome} />;
  return [
    { label: t('outcome'), width: 130, value: (drive) => t(drive.outcome), render: label },
    { label: t('clearance'), unit: 'm', digits: 2, description: t('clearanceHelp'), value: (drive) => drive.clearance },
  ];
}
