import { Stack, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Review } from '../../electron/contract/braking.ts';
import type { Wording } from '../../electron/contract/wording.ts';
import { PopoverButton, Warnings } from '../components/index.ts';
import { COLORS } from '../theme/index.ts';
import { useStrings } from './strings.ts';

type Run = Review['runs'][number];

export const warningsOf = ({ obstacle, warnings }: Run): Wording[] => [...(obstacle ? [obstacle] : []), ...warnings];

/** What is wrong with some runs' logs, folded into one button. Runs that could not be searched come first. */
export function RunWarnings({ runs }: { runs: Run[] }): ReactNode {
  const t = useStrings();
  const warned = runs.filter((run) => warningsOf(run).length > 0);
  if (warned.length === 0) return null;
  const count = warned.flatMap(warningsOf).length;
  const unsearched = warned.filter((run) => run.obstacle);
  const parts = [
    unsearched.length > 0 && t('unsearched', { count: unsearched.length }),
    count > unsearched.length && t('warnings', { count: count - unsearched.length }),
  ];
  const label = parts.filter(Boolean).join(' · ');
  return (
    <PopoverButton label={label} width={560} variant="subtle" c={COLORS.warning} icon={IconAlertTriangle}>
      <Stack gap="xs" mah="60vh" tabIndex={0} style={{ overflowY: 'auto' }}>
        {[...unsearched, ...warned.filter((run) => !run.obstacle)].map((run) => (
          <div key={run.id}>
            <Text size="xs" fw={600} style={{ overflowWrap: 'anywhere' }}>
              {run.name}
            </Text>
            <Warnings warnings={warningsOf(run)} limit={Infinity} />
          </div>
        ))}
      </Stack>
    </PopoverButton>
  );
}
