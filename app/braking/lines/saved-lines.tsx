import { Group, Radio, Stack, Text } from '@mantine/core';
import { IconTrash } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Review } from '../../../electron/contract/braking.ts';
import { countVerdicts } from '../../../electron/contract/stop-marks.ts';
import { TIMINGS } from '../../../electron/contract/verdict-counts.ts';
import { IconButton, Panel, SimulatedBadge, VerdictBadge } from '../../components/index.ts';
import { useCommand } from '../../data/index.ts';
import { formatNumber } from '../../i18n/index.ts';
import { useStrings } from './strings.ts';
import { useLineChoice } from './use-line-choice.ts';

export function SavedLines({ review }: { review: Review }): ReactNode {
  const t = useStrings();
  const { choices, chosen, choose } = useLineChoice(review.settings);
  const remove = useCommand('lines.remove');
  const kept = review.events.filter((event) => !event.excluded);
  return (
    <Panel title={t('lines')} grow scroll mih={130}>
      <Group gap="sm" role="status" aria-label={t('verdicts')} title={t('countsMean')}>
        {TIMINGS.map((verdict) => (
          <Group key={verdict} gap={4}>
            <VerdictBadge of={verdict} />{' '}
            <Text fw={600}>{countVerdicts(kept.filter((event) => event.verdict === verdict))}</Text>{' '}
          </Group>
        ))}
      </Group>
      <Radio.Group aria-label={t('lines')} value={chosen} onChange={choose}>
        <Stack gap={8}>
          {choices.map(({ value, label, line: { a, b, c }, saved }) => (
            <Group key={value} gap={6} wrap="nowrap" title={saved?.cautions.map(t).join(' ')}>
              <Radio
                flex={1}
                style={{ overflowWrap: 'anywhere' }}
                value={value}
                label={label}
                description={
                  <>
                    {t('coefficients', { a: formatNumber(a, 2), b: formatNumber(b, 2), c: formatNumber(c, 2) })}
                    <br />
                    {saved &&
                      t('savedBasis', {
                        method: t(`${saved.method}Method`),
                        count: saved.count,
                        rms: formatNumber(saved.rmsDb, 2),
                      })}
                  </>
                }
              />
              {saved?.simulated && <SimulatedBadge />}
              {saved && (
                <IconButton
                  label={t('remove', { name: saved.name })}
                  icon={IconTrash}
                  disabled={saved.judges}
                  onClick={() => void remove.run({ id: saved.id })}
                />
              )}
            </Group>
          ))}
        </Stack>
      </Radio.Group>
    </Panel>
  );
}
